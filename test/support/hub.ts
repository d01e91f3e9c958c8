import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import {
  casStore,
  type Driver,
  defineStore,
  type Store,
  type StoreAdapter,
  type StoreAdapterOptions,
} from '@tierfall/core';
import { Hub } from '../../examples/hub-store/hub.ts';
import { hubDriver } from '../../examples/hub-store/hub-adapter.ts';

export type HubDriver = ReturnType<typeof hubDriver>;

/** The server of docs/writing-an-adapter.md, on loopback. */
export class HubServer extends Hub {
  readonly sockets = new Set<Socket>();
  readonly #listener = createServer({ noDelay: true }, (socket) => {
    this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
    this.serve(socket);
  });

  static async start(): Promise<HubServer> {
    const hub = new HubServer();
    await once(hub.#listener.listen(0, '127.0.0.1'), 'listening');
    return hub;
  }

  get port(): number {
    return (this.#listener.address() as AddressInfo).port;
  }

  close(): Promise<unknown> {
    for (const socket of this.sockets) socket.destroy();
    return new Promise((resolve) => this.#listener.close(resolve));
  }
}

/** What a test replaces in the hub's driver, or in the store that is made of it. */
interface Changes {
  driver?(own: HubDriver): Partial<HubDriver>;
  store?(store: Store): unknown;
}

export function hubAdapter(
  { port }: { port: number },
  options?: StoreAdapterOptions,
  changes: Changes = {},
): StoreAdapter {
  const own = hubDriver('hub', () => connect({ host: '127.0.0.1', port, noDelay: true }));
  const Adapter = defineStore({
    name: 'HubAdapter',
    create(_, settings) {
      const store = casStore({ ...own, ...changes.driver?.(own) } as Driver<unknown>, settings);
      changes.store?.(store);
      return store;
    },
  });
  return new Adapter(options);
}
