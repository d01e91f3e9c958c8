import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CacheError, InvalidKeyError, InvalidTTLError, isWarning } from '@tierfall/core';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';
import { Released } from '#support/released';
import { TierfallStore } from '../../packages/integrations/src/express-session/tierfall-store.ts';

/** The build is another copy than the source, which this file imports. */
const built = createRequire(import.meta.url)('../../dist/index.cjs');

describe('an esbuild bundle that both imports and requires the package', () => {
  async function run(options) {
    const { url } = owned(await startRedis());
    const contents = `
      import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
      const { RedisAdapter } = require('tierfall/redis');
      const open = () => new MultiCacheAdapter([new MemoryAdapter(), new RedisAdapter({ url: '${url}', timeout: '5s' })]);
      (async () => {
        const [one, other] = [open(), open()];
        await one.set('key', 'old');
        await other.get('key');
        await one.delete('key');
        const isOneCopy = require('tierfall').MemoryAdapter === MemoryAdapter;
        while (isOneCopy && (await other.has('key'))) await new Promise(setImmediate);
        console.log(isOneCopy ? 'one copy' : 'two copies');
        await Promise.all([one.close(), other.close()]);
      })();`;
    const outfile = join(owned(new Folder()).path, 'main.cjs');
    const stdin = { contents, resolveDir: import.meta.dirname };
    await build({ stdin, outfile, bundle: true, platform: 'node', tsconfigRaw: {}, ...options });
    return promisify(execFile)(process.execPath, [outfile], { timeout: 20_000 });
  }

  it('holds one copy, whose deletes reach another cache', async () => {
    expect(await run({})).toEqual({ stdout: 'one copy\n', stderr: '' });
  });

  it('holds two if it is told to ignore the module condition, and then warns once, also when minified', async () => {
    const { stdout, stderr } = await run({ conditions: [], minify: true });

    expect(stdout).toBe('two copies\n');
    expect(stderr.match(/TierfallWarning: .*another copy of tierfall/g)).toHaveLength(1);
  });
});

describe('in a process of its own', () => {
  const released = forAllTests(async () => new Released('0.1.0'));
  const warningsOf = (file, mix) =>
    runProgram(
      async (require, [file, mix]) => {
        const codes = [];
        process.removeAllListeners('warning').on('warning', ({ code }) => codes.push(code));
        await new Function('own', 'other', `return (${mix})(own, other)`)(require('tierfall'), require(file));
        return new Promise((resolve) => setImmediate(resolve, codes));
      },
      [file, `${mix}`],
    );
  const MIXES = {
    'a tier': (own, other) => new own.MultiCacheAdapter([new other.MemoryAdapter()]),
    'a nested cache': (own, other) =>
      new own.MultiCacheAdapter([new other.MultiCacheAdapter([new other.MemoryAdapter()])]),
    'a session': async (own, other) =>
      new own.MultiCacheSessionAdapter([await new other.MemoryAdapter().openSession()]),
  };

  it.each(Object.keys(MIXES))('%s of another copy, or of a released version, is a warning', async (name) => {
    for (const file of [
      join(import.meta.dirname, '../../dist/index.cjs'),
      join(released().path, 'dist/index.cjs'),
    ])
      expect(await warningsOf(file, MIXES[name])).toEqual(['TIERFALL_TWO_COPIES']);
  });

  it("a released version's cache over a Redis tier of this one is a warning too", async () => {
    const { url } = owned(await startRedis());
    const mix = `async (own, other) => {
      const cache = new other.MultiCacheAdapter([new (require('tierfall/redis').RedisAdapter)({ url: '${url}' })]);
      await cache.set('key', 1).then(() => cache.get('key')).finally(() => cache.close());
    }`;

    expect(await warningsOf(join(released().path, 'dist/index.cjs'), mix)).toEqual(['TIERFALL_TWO_COPIES']);
  });

  it('two copies that stay apart make none', async () => {
    const apart = (...copies) => copies.map((copy) => new copy.MultiCacheAdapter([new copy.MemoryAdapter()]));
    expect(await warningsOf(join(import.meta.dirname, '../../dist/index.cjs'), apart)).toEqual([]);
  });
});

it("an error of one copy is an instance of the other's class, and of no other", async () => {
  const error = await new built.MemoryAdapter().get('').catch((thrown) => thrown);
  class Own extends InvalidKeyError {}

  expect([CacheError, InvalidKeyError, InvalidTTLError, Own].map((type) => error instanceof type)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect([null, 'text', { name: 'InvalidKeyError' }].some((value) => value instanceof InvalidKeyError)).toBe(
    false,
  );
  expect([
    isWarning(new built.MultiCacheWarning('get', 'key', [])),
    isWarning(new built.MultiCacheError('get', 'key', [])),
  ]).toEqual([true, false]);
});

it("an integration that needs the insides of another copy's cache refuses it, and says why", () => {
  const cache = owned(new built.MultiCacheAdapter([new built.MemoryAdapter()]));

  expect(() => new TierfallStore(cache)).toThrow('the cache comes from another copy of tierfall');
});
