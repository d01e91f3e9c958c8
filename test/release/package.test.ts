import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { tsBlocksOf } from '#support/markdown';
import { startRedis } from '#support/redis';

const ROOT = join(import.meta.dirname, '../..');
/** With an empty npm cache, an install from git downloads all the build tools. */
const INSTALL_MS = 240_000;

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const example = tsBlocksOf(readFileSync(join(ROOT, 'README.md'), 'utf8'))[0].code;

// A git hook's variables would point git at this repository, and NODE_PATH would lend a project our dependencies.
const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_(DIR|INDEX_FILE|WORK_TREE)|NODE_PATH)$/.test(name),
    ),
  ),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** Rejects, with all the output, unless the program exits by itself with 0. */
function run(cwd: string, [program, ...args]: string[], { env = {}, timeout = INSTALL_MS } = {}) {
  return new Promise<{ stdout: string; stderr: string }>((resolve, reject) => {
    execFile(program, args, { cwd, env: { ...ENV, ...env }, timeout }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.killed ? 'It did not exit. ' : ''}${error.message}\n${stdout}`));
      else resolve({ stdout, stderr });
    });
  });
}

/** Commits the working tree's files to a new repository, so that no build touches the dist of other tests. */
async function snapshot(folder: string): Promise<void> {
  const { stdout } = await run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of stdout.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await run(folder, ['git', 'init']);
  await run(folder, ['git', 'add', '.']);
  await run(folder, ['git', ...author, 'commit', '-m', 'Snapshot']);
}

async function install(project: string, source: string): Promise<void> {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(project, ['npm', 'install', source]);
}

/** CommonJS has no top-level await. */
function inAsyncFunction(module: string): string {
  const imports = /^import [^;]+;$/gm;
  return `${module.match(imports)?.join('\n')}\n(async () => {${module.replace(imports, '')}})();`;
}

function withRequire(module: string): string {
  return inAsyncFunction(module).replace(/^import ([^;]+) from ('.+');$/gm, 'const $1 = require($2);');
}

const work = forAllTests(async () => new Folder());
const at = (name: string) => join(work().path, name);
const tarball = () => at(`${manifest.name}-${manifest.version}.tgz`);

beforeAll(async () => {
  await snapshot(at('source'));
  const packed = run(at('source'), ['npm', 'pack', '--pack-destination', work().path]);
  const installs = [
    packed.then(() => install(at('from-pack'), tarball())),
    install(at('from-git'), `git+${pathToFileURL(at('source'))}`),
  ];
  // Neither may still be writing when the folder is removed.
  await Promise.allSettled(installs);
  await Promise.all(installs);
}, 2 * INSTALL_MS);

describe.each([
  ['npm pack in a fresh clone', 'from-pack'],
  ['a git URL', 'from-git'],
])('installed from %s', (_, folder) => {
  const write = (file: string, text: string) => writeFileSync(join(at(folder), file), text);
  const node = (args: string[], env = {}) =>
    run(at(folder), [process.execPath, ...args], { env, timeout: 20_000 });

  it.each([
    ['import', 'first.mjs', example, []],
    ['require', 'first.cjs', withRequire(example), []],
    [
      'a require that cannot load ES modules',
      'first.cjs',
      withRequire(example),
      ['--no-experimental-require-module'],
    ],
  ])("the README's first example runs through %s, and exits by itself", async (_, file, code, flags) => {
    const redis = owned(await startRedis());
    write(file, code);

    const { stdout, stderr } = await node([...flags, file], { REDIS_URL: redis.url });

    expect(stdout).toMatch(/hello[\s\S]*^42$/m);
    expect(stderr).toBe('');
    expect(await redis.send('get', 'tierfall:greeting')).toContain('hello');
  });

  it("the README's first example type-checks as an ES module and as CommonJS, and a mistake does not", async () => {
    // These entry points have no peer dependency, so their types must need nothing more.
    const others = [
      'memcached',
      'postgres',
      'sqlite',
      'mongodb',
      'store',
      'testing',
      'sentry',
      'keyv',
      'next',
      'nestjs',
      'rate-limit',
    ].map((entry) => `import 'tierfall/${entry}';\n`);
    const typed = `${others.join('')}${example}
      // @ts-expect-error
      const text: string = await cache.getOrSet('answer', () => 42);
      // @ts-expect-error
      new RedisAdapter({ url: 6379 });`;
    write('first.mts', typed);
    write('first.cts', inAsyncFunction(typed));
    const typeRoots = [join(ROOT, 'node_modules/@types')];
    const compilerOptions = {
      module: 'node16',
      lib: ['es2022'],
      strict: true,
      noEmit: true,
      types: ['node'],
      typeRoots,
    };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['first.mts', 'first.cts'] }));

    expect((await run(at(folder), [join(ROOT, 'node_modules/.bin/tsc')])).stdout).toBe('');
  }, 60_000);

  it.each([
    ['tierfall', []],
    ['tierfall/redis', ['ioredis']],
    ['tierfall/memcached', ['memjs']],
  ])('of the clients, importing %s loads only %j', async (entry, clients) => {
    const program = `import('${entry}').then(() => console.log(Object.keys(require.cache).join()))`;
    const { stdout } = await node(['--eval', program]);

    expect(['ioredis', 'memjs'].filter((name) => stdout.includes(`/node_modules/${name}/`))).toEqual(clients);
  });

  it.each([
    ['postgres', "PostgresAdapter({ url: 'postgres://127.0.0.1:1/shop' })", 'pg'],
    ['mongodb', "MongoAdapter({ url: 'mongodb://127.0.0.1:1/shop' })", 'mongodb'],
    ['sqlite', "SqliteAdapter({ path: 'cache.db' })", 'better-sqlite3@12'],
  ])('without its driver, tierfall/%s says how to install that', async (entry, call, driver) => {
    const program = `process.getBuiltinModule = undefined;
      try { new (require('tierfall/${entry}')).${call} } catch (error) { console.log(error.message) }`;

    expect((await node(['--eval', program])).stdout).toContain(`npm install ${driver}`);
  });

  it('npx tierfall --help lists the commands', async () => {
    const { stdout } = await run(at(folder), ['npx', '--no', '--', 'tierfall', '--help']);

    expect(stdout).toContain('delete-tag');
  });
});

describe.concurrent('the packed package', { timeout: 120_000 }, () => {
  const tool = (name: string) => join(import.meta.dirname, '../node_modules/.bin', name);

  it('publint finds no fault', async () => {
    const { stdout } = await run(work().path, [tool('publint'), 'run', tarball(), '--strict']);

    expect(stdout).toContain('All good');
  });

  it('@arethetypeswrong/cli finds no fault', async () => {
    const { stdout } = await run(work().path, [tool('attw'), tarball(), '--no-definitely-typed']);

    expect(stdout).toContain('No problems found');
  });
});
