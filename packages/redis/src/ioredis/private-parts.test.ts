// Fails when a client library changes a part that this folder relies on. The clients never connect.
import { readdirSync, readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import * as ioredis6 from 'ioredis';
import * as ioredis5 from 'ioredis5';
import * as iovalkey from 'iovalkey';
import { createCluster } from 'redis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { addNode, startupNodesOf } from './cluster.ts';
import { watchSentinels } from './sentinels.ts';
import { clusterOptionsOf, databaseOf } from './settings.ts';
import { stopReadingAhead } from './socket.ts';
import { hideFromTracers } from './untraced.ts';

const SEED = { host: '127.0.0.1', port: 1 };

describe.each([
  ['ioredis 6', ioredis6],
  ['ioredis 5', ioredis5],
  ['iovalkey', iovalkey],
])('%s', (_, { Redis, Cluster, Command }) => {
  const newCluster = (options) => {
    const cluster = new Cluster([SEED], { lazyConnect: true, ...options });
    onTestFinished(() => cluster.disconnect());
    return cluster;
  };
  const behindSentinels = () => new Redis({ sentinels: [SEED], name: 'main', lazyConnect: true });

  it('keeps the nodes that a cluster was made with, and failing that, its known ones serve', () => {
    const cluster = newCluster();
    expect(startupNodesOf(cluster)).toEqual([SEED]);

    addNode(cluster, '127.0.0.1:2');
    cluster.startupNodes = undefined;
    expect(startupNodesOf(cluster)).toEqual([{ host: '127.0.0.1', port: 2 }]);
  });

  it('takes a new master under its mapped name, and failing that, reads its slots again', () => {
    const cluster = newCluster({ natMap: { 'inner:7000': { host: '127.0.0.1', port: 2 } } });
    expect(addNode(cluster, 'inner:7000')).toBe('127.0.0.1:2');
    expect(cluster.nodes().map(({ options }) => options.port)).toEqual([2]);

    Object.assign(cluster, { natMapper: undefined, refreshSlotsCache: vi.fn() });
    expect([addNode(cluster, 'inner:7001'), cluster.refreshSlotsCache.mock.calls.length]).toEqual([
      'inner:7001',
      1,
    ]);
  });

  it('has the known parts for Sentinels, and failing any of them, is left as it is', () => {
    expect(watchSentinels(behindSentinels(), () => {})).toBe(true);

    for (const part of ['resolveMaster', 'initFailoverDetector', 'sentinelIterator', 'connecting']) {
      const client = behindSentinels();
      const { disconnect } = Object.assign(client.connector, { [part]: undefined });
      expect([watchSentinels(client, () => {}), client.connector.disconnect]).toEqual([false, disconnect]);
    }
  });

  it('notes the selected database, and failing that, its option serves', () => {
    const client = new Redis({ ...SEED, db: 3, lazyConnect: true });
    expect(String(Redis.prototype.sendCommand)).toContain('condition.select');
    expect(databaseOf(Object.assign(client, { condition: { select: '5' } }))).toBe(5);
    expect(databaseOf(Object.assign(client, { condition: undefined }))).toBe(3);
  });

  it('turns a command into bytes on request, and failing that, the command goes unchanged', () => {
    const sent = [];
    const client = Object.assign(new Redis({ ...SEED, lazyConnect: true }), {
      connector: undefined,
      sendCommand: (one) => sent.push(one),
    });
    hideFromTracers(client);

    client.sendCommand(new Command('get', ['secret']));
    client.sendCommand(Object.assign(new Command('get', ['secret']), { toWritable: undefined }));

    expect([sent[0].args, String(sent[0].toWritable()), sent[1].args]).toEqual([
      [],
      expect.stringContaining('secret'),
      ['secret'],
    ]);
  });

  it('keeps its socket and the cause of a failed refresh where they are looked for', () => {
    expect(String(Redis.prototype._connect ?? Redis.prototype.connect)).toMatch(/\.stream = /);
    expect(Cluster.prototype.refreshSlotsCache.toString()).toContain('lastNodeError');
  });
});

it('node-redis keeps the options of a cluster', () => {
  expect(clusterOptionsOf(createCluster({ rootNodes: [{ socket: SEED }] })).rootNodes).toEqual([
    { socket: SEED },
  ]);
});

it('a socket of Node.js can be told not to read ahead, and failing that, it is left alone', () => {
  const socket = new Socket();
  stopReadingAhead(socket);
  expect(socket.readableHighWaterMark).toBe(1);
  expect(() => stopReadingAhead({})).not.toThrow();
});

it('no other folder reaches for a private part', () => {
  const source = join(import.meta.dirname, '..');
  const reaches =
    /Reflect\.get|as unknown as|\._[a-z]|\.(stream|condition|connector|connectionPool|lastNodeError)\b/;
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));

  const folders = files
    .filter((file) => reaches.test(readFileSync(join(source, file), 'utf8')))
    .map((file) => file.split(/[/\\]/)[0]);

  expect([...new Set(folders)]).toEqual(['ioredis']);
});
