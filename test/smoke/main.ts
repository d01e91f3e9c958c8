// npm run smoke: the packed package on other runtimes, and under older versions of Next.js.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Folder } from '../support/folder.ts';
import { startMemcached } from '../support/memcached.ts';
import { startRedis } from '../support/redis.ts';

const ROOT = join(import.meta.dirname, '../..');
const OLDER_NEXT = ['15.5', '16.0'];
const PEERS = ['@opentelemetry/api', 'express-session'];

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const entryPoints = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => join(manifest.name, path));
const work = new Folder();
const tarball = join(work.path, `${manifest.name}-${manifest.version}.tgz`);

/** Throws, with the output, unless the program ends by itself with 0. */
function run(cwd: string, [program = '', ...args]: string[], env: object = {}, timeout = 600_000): string {
  return execFileSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    timeout,
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

function newProject(name: string, packages: string[]): string {
  const folder = join(work.path, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, ['npm', 'install', '--no-audit', '--no-fund', tarball, ...packages]);
  return folder;
}

/** Bun and Deno publish their own binaries on npm, and Node.js does not. So conda-forge's build comes first. */
function installNode24(): string {
  if (spawnSync('micromamba', ['--version']).status !== 0) {
    return join(newProject('node', ['node@24']), 'node_modules/.bin/node');
  }
  run(work.path, [
    'micromamba',
    'create',
    '-y',
    '-p',
    join(work.path, 'node'),
    '-c',
    'conda-forge',
    'nodejs=24',
  ]);
  return join(work.path, 'node/bin/node');
}

/** Resolves to the runtime's name and version. */
async function tryRuntime(name: string, install: () => string, flags: string[] = []): Promise<string> {
  const binary = install();
  const project = newProject(`on-${basename(binary)}`, PEERS);
  cpSync(join(import.meta.dirname, 'program.mjs'), join(project, 'program.mjs'));
  const servers = await Promise.all([startRedis(), startRedis(), startMemcached()]);
  const places = [servers[0].url, servers[1].url, servers[2].address];
  try {
    const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
    run(project, [binary, ...flags, 'program.mjs', ...places, entryPoints.join()], env, 60_000);
  } finally {
    await Promise.all(servers.map((server) => server.close()));
  }
  return `${name} ${/[\d.]+/.exec(run(project, [binary, '--version']))?.[0]}`;
}

async function tryNext(version: string): Promise<string> {
  const app = newProject(`next-${version}`, [`next@~${version}`, 'react', 'react-dom']);
  const filter = (path: string): boolean =>
    !/^(node_modules|\.next|package\.json|.*\.test\.ts)$/.test(basename(path));
  cpSync(join(ROOT, 'test/next-classic'), app, { recursive: true, filter });
  run(ROOT, ['npx', 'vitest', 'run', 'test/next-classic'], { NEXT_APP: app, NO_COLOR: '1' });
  return run(app, ['npx', 'next', '--version']).trim();
}

const fromNpm = (name: string) => (): string => join(newProject(name, [name]), 'node_modules/.bin', name);
const TRIALS: [name: string, trial: () => Promise<string>][] = [
  ['node', () => tryRuntime('Node.js', installNode24)],
  ['bun', () => tryRuntime('Bun', fromNpm('bun'))],
  ['deno', () => tryRuntime('Deno', fromNpm('deno'), ['run', '--allow-net', '--allow-env', '--allow-read'])],
  ...OLDER_NEXT.map((version): [string, () => Promise<string>] => [
    `next-${version}`,
    () => tryNext(version),
  ]),
];

try {
  run(ROOT, ['npm', 'pack', '--pack-destination', work.path]);
  for (const [name, trial] of TRIALS) {
    try {
      console.log(`passed: ${await trial()}`);
    } catch (error) {
      console.error(`FAILED: ${name}\n${(error as { stdout?: string }).stdout ?? ''}${error}`);
      process.exitCode = 1;
    }
  }
} finally {
  work.close();
}
