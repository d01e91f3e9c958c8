// The built package on other runtimes. One that cannot be installed here is skipped.

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';

const ROOT = join(import.meta.dirname, '../..');
const INSTALLS = join(ROOT, 'node_modules/.cache/runtimes');
const INSTALL_MS = 120_000;

const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRY_POINTS = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => join(name, path));

const run = ([program, ...args], timeout) =>
  promisify(execFile)(program, args, {
    timeout,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
  });

/** Bun and Deno publish their own binaries on npm. Node.js does not, so it comes from conda-forge. */
const fromNpm = (spec) => (folder) => [
  'npm',
  'install',
  '--no-audit',
  '--no-fund',
  '--prefer-offline',
  '--prefix',
  folder,
  spec,
];
const fromConda = (spec) => (folder) => [
  'micromamba',
  'create',
  '-y',
  '-p',
  folder,
  '-c',
  'conda-forge',
  spec,
];

/** Resolves to why it failed. An installation stays for the next run. */
async function install(folder, binary, command) {
  const works = () => run([join(folder, binary), '--version'], INSTALL_MS);
  if (existsSync(folder) && (await works().catch(() => {}))) return undefined;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(INSTALLS, { recursive: true });
  return run(command(folder), INSTALL_MS)
    .then(works)
    .then(() => undefined, String);
}

it.for([
  ['Node.js 24', fromConda('nodejs=24'), 'bin/node', []],
  ['Bun 1', fromNpm('bun@1'), 'node_modules/.bin/bun', []],
  [
    'Deno 2',
    fromNpm('deno@2'),
    'node_modules/.bin/deno',
    ['run', '--no-config', '--node-modules-dir=manual', '--allow-net', '--allow-env', '--allow-read'],
  ],
])(
  'on %s, every entry point loads, and a cache outlives its primary',
  { timeout: 3 * INSTALL_MS },
  async ([runtime, command, binary, flags], { skip }) => {
    const folder = join(INSTALLS, runtime.replace(' ', '-'));
    const failure = await install(folder, binary, command);
    skip(failure !== undefined, `it cannot be installed: ${failure}`);
    const [primary, standby, memcached] = (
      await Promise.all([startRedis(), startRedis(), startMemcached()])
    ).map(owned);

    const file = join(owned(new Folder()).path, 'cache.db');
    const program = join(import.meta.dirname, 'runtime-program.mjs');
    const places = [primary.url, standby.url, memcached.address];
    const { stdout } = await run(
      [
        join(folder, binary),
        ...flags,
        program,
        ...places,
        ENTRY_POINTS.join(),
        runtime.startsWith('Node') ? file : '',
      ],
      60_000,
    );

    expect(stdout).toBe('passed\n');
  },
);
