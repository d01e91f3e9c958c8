import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MongoClient } from 'mongodb';
import { freePort } from './ports.ts';
import { Server } from './server.ts';

/** Where `npm test` puts it, unless it is on the PATH. */
const INSTALLED = join(import.meta.dirname, '../../node_modules/.cache/mongodb/bin/mongod');

export const hasMongo: boolean = existsSync(INSTALLED) || !spawnSync('mongod', ['--version']).error;

export class MongoServer extends Server {
  readonly url = `mongodb://${this.address}/shop?directConnection=true`;
  readonly #flags: string[];

  constructor(port: number, flags: string[]) {
    super(port);
    this.#flags = flags;
  }

  protected command(): { program: string; args: string[] } {
    const place = ['--dbpath', '.', '--bind_ip', '127.0.0.1', '--port', `${this.port}`, '--nounixsocket'];
    return {
      program: existsSync(INSTALLED) ? INSTALLED : 'mongod',
      args: [...place, '--quiet', '--wiredTigerCacheSizeGB', '0.25', ...this.#flags],
    };
  }

  /** Does the work on a client of its own. */
  async using<T>(work: (client: MongoClient) => Promise<T>): Promise<T> {
    const client = new MongoClient(this.url);
    return work(client).finally(() => client.close());
  }
}

export async function startMongo(...flags: string[]): Promise<MongoServer> {
  return new MongoServer(await freePort(), flags).start();
}
