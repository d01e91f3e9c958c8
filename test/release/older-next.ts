// npm run smoke: the packed package under older versions of Next.js.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Folder } from '../support/folder.ts';

const ROOT = join(import.meta.dirname, '../..');
const OLDER_NEXT = ['15.5', '16.0'];

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const work = new Folder();
const tarball = join(work.path, `${manifest.name}-${manifest.version}.tgz`);

/** Throws, with the output, unless the program ends by itself with 0. */
function run(cwd: string, [program = '', ...args]: string[], env: object = {}): string {
  return execFileSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    timeout: 600_000,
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

async function tryNext(version: string): Promise<string> {
  const app = newProject(`next-${version}`, [`next@~${version}`, 'react', 'react-dom']);
  const filter = (path: string): boolean =>
    !/^(node_modules|\.next|package\.json|.*\.test\.ts)$/.test(basename(path));
  cpSync(join(ROOT, 'test/next-classic'), app, { recursive: true, filter });
  run(ROOT, ['npx', 'vitest', 'run', 'test/next-classic'], { NEXT_APP: app, NO_COLOR: '1' });
  return run(app, ['npx', 'next', '--version']).trim();
}

try {
  run(ROOT, ['npm', 'pack', '--pack-destination', work.path]);
  for (const version of OLDER_NEXT) {
    try {
      console.log(`passed: ${await tryNext(version)}`);
    } catch (error) {
      console.error(`FAILED: Next.js ${version}\n${(error as { stdout?: string }).stdout ?? ''}${error}`);
      process.exitCode = 1;
    }
  }
} finally {
  work.close();
}
