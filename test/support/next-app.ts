import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { AppServer } from './app-server.ts';
import { freePort } from './ports.ts';

const ENV = { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' } as const;

function programIn(folder: string): string {
  return createRequire(join(folder, 'package.json')).resolve('next/dist/bin/next');
}

/** Runs `next build` while no Redis answers. Rejects unless it ends by itself with 0. */
export async function buildNext(folder: string): Promise<void> {
  const env = { ...process.env, ...ENV, REDIS_URL: `redis://127.0.0.1:${await freePort()}` };
  await promisify(execFile)(process.execPath, [programIn(folder), 'build'], { cwd: folder, env });
}

/** Runs `next start`. */
export function startNext(folder: string, env: Record<string, string>): Promise<AppServer> {
  return AppServer.start([programIn(folder), 'start', folder, '--hostname', '127.0.0.1'], { ...ENV, ...env });
}

/** Runs `next dev`. */
export function startNextDev(folder: string, env: Record<string, string>): Promise<AppServer> {
  const args = [programIn(folder), 'dev', folder, '--hostname', '127.0.0.1'];
  return AppServer.start(args, { ...ENV, NODE_ENV: 'development', ...env });
}
