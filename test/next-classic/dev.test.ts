import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { owned } from '#support/fixtures';
import { tsBlocksOf } from '#support/markdown';
import { startNextDev } from '#support/next-app';
import { startRedis } from '#support/redis';

const ROOT = join(import.meta.dirname, '../..');
const recipe = tsBlocksOf(readFileSync(join(ROOT, 'docs/nextjs.md'), 'utf8')).find(({ code }) =>
  code.includes('globalThis'),
).code;

const SHOW = `import { cache, Money, save } from '../../lib/cache';
  export const dynamic = 'force-dynamic';
  async function show() {
    const load = (key) => cache.getOrSet(key, () => new Money(5));
    const prices = [await load('kept'), await load('kept'), await load('kept'), await load('save ' + save)];
    return '[[' + save + ' ' + prices.every((price) => price instanceof Money && price.cents === 5) + ']]';
  }`;
const FILES = {
  'package.json': '{ "private": true }',
  'next.config.mjs': `export default { turbopack: { root: ${JSON.stringify(ROOT)} } };`,
  'lib/cache.js': `${ts.transpile(recipe, { target: ts.ScriptTarget.ESNext })}\nexport let save = 0;`,
  'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/page/page.js': `${SHOW}\nexport default show;`,
  'app/route/route.js': `${SHOW}\nexport const GET = async () => new Response(await show());`,
};

/** It lies inside this app, whose Next.js it uses. */
function makeApp(): string {
  const app = mkdtempSync(join(import.meta.dirname, 'dev-app-'));
  onTestFinished(() => rmSync(app, { recursive: true, force: true, maxRetries: 3 }));
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }
  return app;
}

it('under next dev, the documented cache opens no connection at a save, and keeps a taught class', async () => {
  const [redis, app] = [owned(await startRedis()), makeApp()];
  const server = owned(await startNextDev(app, { REDIS_URL: redis.url }));
  onTestFinished(() => server.terminate());
  const { url } = server;
  const show = async (path) => /\[\[(.+?)\]\]/.exec(await (await fetch(url + path)).text())?.[1];
  const clients = async () => (await redis.send('client', 'list')).trim().split('\n').length;

  for (let save = 1; save <= 3; save++) {
    appendFileSync(join(app, 'lib/cache.js'), `\nsave = ${save};`);
    for (const path of ['/page', '/route']) {
      await expect
        .poll(() => show(path), { timeout: 60_000, interval: 100 })
        .toMatch(new RegExp(`^${save} `));
      expect(await show(path)).toBe(`${save} true`);
    }
  }

  // The third is this test's own.
  expect(await clients()).toBe(3);
}, 180_000);
