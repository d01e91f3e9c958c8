import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { tsBlocksOf } from '#support/markdown';
import { freePort } from '#support/ports';
import { startRedis } from '#support/redis';

const ROOT = join(import.meta.dirname, '../..');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const setUps = PAGES.flatMap((page) =>
  tsBlocksOf(readFileSync(join(ROOT, page), 'utf8')).map(({ line, code }) => ({
    place: `${page}:${line}`,
    code,
  })),
).filter(({ code }) => /new MultiCacheAdapter/.test(code) && /new (Redis|Memcached)Adapter/.test(code));

it('every cache in the docs that has a server hears of its failures', () => {
  expect(setUps.length).toBeGreaterThan(10);
  expect(setUps.filter(({ code }) => !code.includes('onWarning')).map(({ place }) => place)).toEqual([]);
});

describe.concurrent.each(setUps.filter(({ code }) => code.includes('process.env')))(
  'the set-up at $place',
  ({ code }) => {
    const redis = forAllTests(startRedis);
    const run = (REDIS_URL) => {
      const calls = "await cache.get('key').catch(() => {}); await cache.close();";
      const program = ts.transpile(`${code}\n${calls}`, {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.ESNext,
      });
      const env = { ...process.env, REDIS_URL, REDIS_STANDBY_URL: '' };
      return promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program], {
        cwd: ROOT,
        env,
      });
    };

    it('runs with an empty REDIS_URL', async () => {
      expect((await run('')).stderr).toBe('');
    });

    it('tells of a dead Redis, and of a wrong password', async () => {
      expect((await run(`redis://127.0.0.1:${await freePort()}`)).stderr).toContain('ECONNREFUSED');
      expect((await run(`redis://nobody:wrong@${redis().address}`)).stderr).toContain('WRONGPASS');
    });
  },
);
