import { execFile, spawnSync } from 'node:child_process';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort } from './ports.ts';
import { Server } from './server.ts';
import { until } from './until.ts';

const DEBIAN_FOLDER = '/usr/lib/postgresql';
/** PostgreSQL refuses to run as root, so root runs it as nobody. */
export const UID: number | undefined = process.getuid?.() === 0 ? 65_534 : undefined;

/** Debian keeps the programs off the PATH. */
function postgresProgram(name: string): string {
  const versions = existsSync(DEBIAN_FOLDER)
    ? readdirSync(DEBIAN_FOLDER).sort((one, other) => +other - +one)
    : [];
  const folder = versions
    .map((version) => join(DEBIAN_FOLDER, version, 'bin'))
    .find((bin) => existsSync(join(bin, 'initdb')));
  return folder ? join(folder, name) : name;
}

export class PostgresServer extends Server {
  readonly url = `postgres://postgres@${this.address}/postgres`;
  readonly #settings: string[];

  /** Each setting is "name=value". */
  constructor(port: number, settings: string[]) {
    super(port);
    this.#settings = [
      'listen_addresses=127.0.0.1',
      'unix_socket_directories=',
      'fsync=off',
      'shared_buffers=32MB',
      ...settings,
    ];
    if (UID !== undefined) chownSync(this.folder, UID, UID);
  }

  /** It ends like a crash, and takes its child processes along. */
  protected override get killSignal(): NodeJS.Signals {
    return 'SIGQUIT';
  }

  protected command(): { program: string; args: string[]; uid: number | undefined } {
    const settings = this.#settings.flatMap((setting) => ['-c', setting]);
    return {
      program: postgresProgram('postgres'),
      args: ['-D', 'data', '-p', `${this.port}`, ...settings],
      uid: UID,
    };
  }

  override async start(): Promise<this> {
    await super.start();
    await until(() => this.query('select 1'));
    return this;
  }

  override freeze(): void {
    super.freeze();
    this.#signalChildren('SIGSTOP');
  }

  override thaw(): void {
    this.#signalChildren('SIGCONT');
    super.thaw();
  }

  /** Runs one statement, on a connection of its own. */
  async query<Row extends pg.QueryResultRow>(text: string, values?: unknown[]): Promise<Row[]> {
    const client = new pg.Client(this.url).on('error', () => {});
    try {
      await client.connect();
      return (await client.query<Row>(text, values)).rows;
    } finally {
      await client.end();
    }
  }

  /** Runs one of PostgreSQL's programs in its folder. */
  run(program: string, ...args: string[]): Promise<unknown> {
    return promisify(execFile)(postgresProgram(program), args, { cwd: this.folder, uid: UID, gid: UID });
  }

  /** Each connection has a process of its own. The server is frozen meanwhile, so none of their ids is freed. */
  #signalChildren(signal: NodeJS.Signals): void {
    const { stdout } = spawnSync('pgrep', ['-P', `${this.child?.pid}`], { encoding: 'utf8' });
    for (const id of stdout.match(/\d+/g) ?? []) process.kill(Number(id), signal);
  }
}

export async function startPostgres(...settings: string[]): Promise<PostgresServer> {
  const server = new PostgresServer(await freePort(), settings);
  await server.run(
    'initdb',
    '-D',
    'data',
    '-U',
    'postgres',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--locale=C',
    '--no-sync',
  );
  return server.start();
}

/** A streaming replica that applies each commit so many milliseconds late. */
export async function startReplica(primary: PostgresServer, delayMs: number): Promise<PostgresServer> {
  const replica = new PostgresServer(await freePort(), [`recovery_min_apply_delay=${delayMs}`]);
  await replica.run('pg_basebackup', '-D', 'data', '-d', primary.url, '-R', '--no-sync', '--checkpoint=fast');
  return replica.start();
}
