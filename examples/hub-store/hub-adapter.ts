import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { InvalidOptionError } from 'tierfall';
import { casStore, type Driver, defineStore } from 'tierfall/store';
import { onLines } from './hub.ts';

/** Stands for your database's own client. It has no timeouts, and never reconnects. */
class HubClient {
  readonly socket: Duplex;
  onMessage = (_message: string): void => {};
  readonly #waiting: ((answer: never) => void)[] = [];

  constructor(socket: Duplex) {
    this.socket = socket;
    onLines(socket, (line) => {
      const { message, answer } = JSON.parse(line);
      if (message === undefined) this.#waiting.shift()?.(answer as never);
      else this.onMessage(message);
    });
  }

  ask<Answer>(command: string, argument?: unknown): Promise<Answer> {
    this.socket.write(`${JSON.stringify([command, argument])}\n`);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

export function hubDriver(address: string, openSocket: () => Duplex): Driver<HubClient> {
  return {
    address,
    connect: (lost) => new HubClient(openSocket().on('error', lost).on('close', lost)),
    close: (client) => client.socket.destroy(),

    async read(client, keys) {
      const rows = await client.ask<({ data: string; version: string } | null)[]>('read', keys);
      return rows.map((row) =>
        row ? { data: Buffer.from(row.data, 'base64'), version: row.version } : undefined,
      );
    },
    write(client, rows) {
      const asText = rows.map((row) => ({ ...row, data: Buffer.from(row.data).toString('base64') }));
      return client.ask('write', asText);
    },
    delete: (client, keys) => client.ask('delete', keys),
    async *scan(client, start) {
      yield await client.ask('scan', start);
    },

    // The rest is optional.
    sweep: (client, now) => client.ask('sweep', now).then(() => false),
    time: (client) => client.ask('time'),
    publish: (client, message) => client.ask('publish', message),
    subscribe(client, hear) {
      client.onMessage = hear;
      return client.ask('subscribe');
    },
  };
}

export const HubAdapter = defineStore({
  name: 'HubAdapter',
  options: ['port'],
  create({ port }: { port: number }, settings) {
    if (!Number.isInteger(port)) throw new InvalidOptionError('port must be that of the hub, such as 7400');
    const openSocket = (): Duplex => connect({ host: '127.0.0.1', port, noDelay: true });
    return casStore(hubDriver(`hub:${port}`, openSocket), settings);
  },
});
