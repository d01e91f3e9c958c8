import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Folder } from './folder.ts';

const ROOT = join(import.meta.dirname, '../..');
const COMMITS = {
  '0.1.0': '08448e535828b82dd6495b20e5cb6f09b5efc98e',
  '0.2.0': 'ae7dbd43680bcbe854d781336dc77eb49aa671e2',
};

const BUILD = `import { build } from 'tsdown';
await build({ config: false, entry: ['src/{index,redis,memcached}.ts'], format: 'cjs', dts: false, logLevel: 'error' });`;

/** A released version, built from the repository's history on today's dependencies. It shares no module with today's. */
export class Released extends Folder {
  /** All that `tierfall`, `tierfall/redis` and `tierfall/memcached` export. */
  readonly names: Record<string, unknown>;

  constructor(version: keyof typeof COMMITS) {
    super();
    execFileSync('tar', ['-x'], { cwd: this.path, input: archive(COMMITS[version]) });
    symlinkSync(join(ROOT, 'node_modules'), join(this.path, 'node_modules'));
    execFileSync(process.execPath, ['--input-type=module', '--eval', BUILD], { cwd: this.path });
    const require = createRequire(join(this.path, 'package.json'));
    this.names = Object.assign(
      {},
      ...['index', 'redis', 'memcached'].map((name) => require(`./dist/${name}.cjs`)),
    );
  }
}

function archive(commit: string): Buffer {
  try {
    return execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 28, stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`this clone lacks the released commit ${commit}: run git fetch --unshallow`, { cause });
  }
}
