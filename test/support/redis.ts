import { Redis, type RedisOptions } from 'ioredis';
import { freePort } from './ports.ts';
import { Server } from './server.ts';

export class RedisServer extends Server {
  readonly url = `redis://${this.address}`;
  readonly #args: string[];

  constructor(port: number, args: string[]) {
    super(port);
    this.#args = args;
  }

  protected command(): { program: string; args: string[] } {
    return {
      program: 'redis-server',
      args: [...this.#args, '--port', `${this.port}`, '--bind', '127.0.0.1'],
    };
  }

  /** Sends one command, past Tierfall. */
  async send<T = string>(command: string, ...args: (string | number | Buffer)[]): Promise<T> {
    const client = this.client();
    try {
      return (await client.call(command, ...args)) as T;
    } finally {
      client.disconnect();
    }
  }

  client(options: RedisOptions = {}): Redis {
    const settings = { host: '127.0.0.1', port: this.port, protocol: 2 as const, retryStrategy: null };
    return new Redis({ ...settings, ...options }).on('error', () => {});
  }

  /** The keys that it holds, in order. Those of the marks, which always stay, are left out. */
  async keys(): Promise<string[]> {
    return (await this.send<string[]>('keys', '*')).filter((key) => !key.includes('~debts:~marks')).sort();
  }

  async size(): Promise<number> {
    return (await this.keys()).length;
  }

  /** Kills it and starts it again, from its snapshot if SAVE has made one. */
  async restart(): Promise<void> {
    await this.kill();
    await this.start();
  }

  /** How often the server has run a command. */
  async count(command: string): Promise<number> {
    const stats = await this.send('info', 'commandstats');
    return Number(new RegExp(`^cmdstat_${command}:calls=(\\d+)`, 'm').exec(stats)?.[1] ?? 0);
  }
}

export async function startRedis(...args: string[]): Promise<RedisServer> {
  return new RedisServer(await freePort(), [
    '--save',
    '',
    '--repl-diskless-sync-delay',
    '0',
    ...args,
  ]).start();
}
