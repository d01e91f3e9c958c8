import { once } from 'node:events';
import { createServer } from 'node:net';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { runConformanceSuite } from 'tierfall/testing';
import { afterAll, describe, it } from 'vitest';
import { Hub } from './hub.ts';
import { HubAdapter } from './hub-adapter.ts';

const hub = new Hub();
const server = createServer({ noDelay: true }, (socket) => hub.serve(socket)).listen(0, '127.0.0.1');
await once(server, 'listening');
const { port } = server.address();
afterAll(() => void server.close());

runConformanceSuite({
  describe,
  it,
  name: 'HubAdapter',
  createAdapter: () => new HubAdapter({ port }),
  capabilities: ['list', 'leases', 'ledger', 'broadcast'],
});

runConformanceSuite({
  describe,
  it,
  name: 'memory over a HubAdapter',
  createAdapter: () => new MultiCacheAdapter([new MemoryAdapter(), new HubAdapter({ port })]),
});
