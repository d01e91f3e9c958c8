import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { cacheOver } from '#support/in-process';
import { tsBlocksOf } from '#support/markdown';

const page = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');
const { code } = tsBlocksOf(page).find((block) => block.code.includes('cachedFetch'));

/** The recipe as it is printed, before a server that gives the answers in turn. */
async function fetching(...answers) {
  const [{ cache }, recipe, etags] = [cacheOver(), {}, []];
  const compiled = ts.transpile(code, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS });
  new Function('cache', 'exports', compiled)(cache, recipe);
  const server = createServer((request, response) => {
    const [status, headers, body] = answers.shift();
    etags.push(request.headers['if-none-match']);
    response.writeHead(status, headers).end(body);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  return {
    etags,
    text: async () => (await recipe.cachedFetch(url)).text(),
    age: () => cache.expire(`http:${url}`),
  };
}

it('a 500 leaves the good copy, which is then revalidated by its ETag', async () => {
  const { text, age, etags } = await fetching([200, { etag: '"1"' }, 'good'], [500, {}, 'bad'], [304, {}]);
  await text();
  await age();
  expect([await text(), await text(), await text()]).toEqual(['good', 'good', 'good']);
  expect(etags).toEqual([undefined, '"1"', '"1"']);
});

it('a 500 with no copy throws, and no-store is not cached', async () => {
  const { text } = await fetching([500, {}], [200, { 'cache-control': 'No-Store' }, 'one'], [200, {}, 'two']);
  await expect(text()).rejects.toThrow('500');
  expect([await text(), await text()]).toEqual(['one', 'two']);
});
