import { chownSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from './ports.ts';
import { type PostgresServer, UID } from './postgres.ts';
import { Server } from './server.ts';

const ON_DEBIAN = '/usr/sbin/pgbouncer';

export class PgBouncer extends Server {
  readonly url = `postgres://postgres@${this.address}/postgres`;

  static async before({ port }: PostgresServer, mode: 'transaction' | 'session'): Promise<PgBouncer> {
    const pooler = new PgBouncer(await freePort());
    const settings = [
      '[databases]',
      `postgres = host=127.0.0.1 port=${port} user=postgres`,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${pooler.port}`,
      'unix_socket_dir =',
      'auth_type = any',
      `pool_mode = ${mode}`,
    ];
    writeFileSync(join(pooler.folder, 'pgbouncer.ini'), `${settings.join('\n')}\n`);
    if (UID !== undefined) chownSync(pooler.folder, UID, UID);
    return pooler.start();
  }

  protected command(): { program: string; args: string[]; uid: number | undefined } {
    return { program: existsSync(ON_DEBIAN) ? ON_DEBIAN : 'pgbouncer', args: ['pgbouncer.ini'], uid: UID };
  }
}
