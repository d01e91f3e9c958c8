// These run the built command, so `npm run build` comes first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { createCodec } from '@tierfall/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';

const redis = forAllTests(() => startRedis());

const inRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const app = (options?) => owned(layeredCache({ redis: [redis().url], timeout: 5000 }, options));

function start(...args) {
  const child = spawn(inRoot('dist/cli.js'), args, { cwd: redis().folder });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

async function tierfall(...args) {
  const child = start(...args);
  const [[code], stdout, stderr] = await Promise.all([
    once(child, 'exit'),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { code, stdout, stderr };
}

test("the version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  expect((await tierfall('--version')).stdout).toBe(`${version}\n`);
});

test("delete removes a key from a running process's memory tier", async () => {
  const cache = app();
  await cache.set('greeting', 'hello');
  expect(await cache.lookup('greeting')).toMatchObject({ tier: 'memory' });
  expect(await tierfall('delete', 'greeting', '--tier', redis().url)).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  await expect.poll(() => cache.get('greeting')).toBeUndefined();
});

test('a value far larger than a pipe arrives whole', async () => {
  await app().set('large', 'x'.repeat(3_000_000));
  expect((await tierfall('get', 'large', '--tier', redis().url)).stdout).toHaveLength(3_000_003);
});

test('keys ends quietly when its reader leaves', async () => {
  await app()
    .namespace('many')
    .setMany(someKeys(3000, 'k'.repeat(300)).map((key) => [key, 1]));
  const child = start('keys', '--namespace', 'many', '--tier', redis().url);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([once(child, 'exit'), text(child.stderr)])).toEqual([[0, null], '']);
});

test('a frozen server ends in a failure', async () => {
  const frozen = owned(await startRedis());
  frozen.freeze();
  const { code, stderr } = await tierfall('delete', 'a', '--tier', frozen.url, '--timeout', '100ms');
  expect([code, stderr]).toEqual([3, expect.stringContaining('no answer within 100 ms')]);
});

describe('--config', () => {
  const KEY = Buffer.alloc(32, 7);

  /** Writes a module in which `make()` gives a cache with memory, Redis and encryption. It leaves a timer running. */
  function config(name, ending, { url = redis().url, build = 'js' } = {}) {
    const load = name.endsWith('.cjs') ? 'require' : 'await import';
    const source = `
      const { MemoryAdapter, MultiCacheAdapter, createCodec } = ${load}(${JSON.stringify(inRoot(`dist/index.${build}`))});
      const { RedisAdapter } = ${load}(${JSON.stringify(inRoot(`dist/redis.${build}`))});
      const codec = createCodec({ encryption: { keys: [Buffer.alloc(32, 7)] } });
      const redis = new RedisAdapter({ url: '${url}', codec, timeout: 5000 });
      const make = () => new MultiCacheAdapter([new MemoryAdapter(), redis]);
      setInterval(() => {}, 1000);
      console.log('starting');
      ${ending}`;
    writeFileSync(join(redis().folder, name), source);
    return ['--config', name];
  }

  test.each([
    ['named.mjs', 'export const cache = make(); export default {};'],
    ['promised.mjs', 'export default Promise.resolve(make());'],
    ['adapter.mjs', 'export default redis;'],
    ['named.cjs', 'Object.assign(exports, { cache: make() });'],
    ['function.cjs', 'module.exports = async () => make();'],
  ])(
    "%s is read with the application's codec, and neither its log nor its timer gets in the way",
    async (name, ending) => {
      await app({ codec: createCodec({ encryption: { keys: [KEY] } }) }).set('secret', name);
      expect(await tierfall('get', 'secret', ...config(name, ending))).toEqual({
        code: 0,
        stdout: `"${name}"\n`,
        stderr: 'starting\n',
      });
    },
  );

  test("the command's own memory is no answer and takes no write", async () => {
    const dead = owned(await startRedis());
    await dead.kill();
    const args = config('dead.mjs', 'export default make();', { url: dead.url });
    const runs = await Promise.all(
      [['get', 'a'], ['set', 'a', '1'], ['keys']].map((line) => tierfall(...line, ...args)),
    );
    expect(runs.map(({ code }) => code)).toEqual([3, 3, 3]);
  });

  test.each([
    ['exports no cache', 'export default 5;', 2, 'exports a number'],
    [
      'has no shared tier',
      'export default new MultiCacheAdapter([new MemoryAdapter()]);',
      2,
      'only memory tiers',
    ],
    ['throws', 'throw new Error("redis://me:p@ss@db is wrong");', 3, 'did not load: redis://***@db is wrong'],
    [
      'crashes later',
      'Promise.reject(new Error("stray")); await new Promise(() => {});',
      3,
      'tierfall: stray',
    ],
  ])('a module that %s is reported', async (_name, ending, code, message) => {
    expect(await tierfall('keys', ...config('wrong.mjs', ending))).toMatchObject({
      code,
      stderr: expect.stringContaining(message),
    });
  });

  test('a module that never finishes loading is given up', async () => {
    const { code, stderr } = await tierfall(
      'keys',
      '--timeout',
      '100ms',
      ...config('slow.mjs', 'await new Promise(() => {});'),
    );
    expect([code, stderr]).toEqual([3, expect.stringContaining('did not load: no answer within 100 ms')]);
  });

  test('a cache of another copy of the package is refused', async () => {
    const { code, stderr } = await tierfall(
      'keys',
      ...config('other.cjs', 'exports.cache = make();', { build: 'cjs' }),
    );
    expect([code, stderr]).toEqual([2, expect.stringContaining('another copy of tierfall')]);
  });
});
