import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Test } from '@nestjs/testing';
import { afterEach, describe, expect, inject, it, vi } from 'vitest';
import { AppServer } from '#support/app-server';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { isListening } from '#support/ports';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { AppModule } from './app.module.ts';
import { Database } from './database.ts';

const JSON_BODY = { 'content-type': 'application/json' };
const read = async (url) => (await fetch(url)).json();
const write = (url, text) =>
  fetch(url, { method: 'PUT', headers: JSON_BODY, body: JSON.stringify({ text }) });

async function startApp(env) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const app = owned(
    (await Test.createTestingModule({ imports: [AppModule] }).compile()).createNestApplication(),
  );
  await app.listen(0, '127.0.0.1');
  return { url: await app.getUrl(), database: app.get(Database) };
}

/** Compiles the app, and runs it in a process of its own. */
async function spawnApp(env) {
  const { path } = owned(new Folder());
  for (const name of ['node_modules', 'package.json'])
    symlinkSync(join(inject('nest'), name), join(path, name));
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noCheck', '--noResolve', '--module', 'esnext', '--outDir', path];
  await promisify(execFile)(process.execPath, [tsc, ...flags], { cwd: import.meta.dirname });
  return AppServer.start([join(path, 'main.js')], env);
}

afterEach(() => vi.unstubAllEnvs());

describe.each(['first', 'second'])('in the %s e2e test of a process', () => {
  it.each(['/products/tea', '/banner'])('%s is cached, and read anew after a change', async (path) => {
    const { url, database } = await startApp({ REDIS_URL: owned(await startRedis()).url });

    expect(await read(url + path)).toEqual(await read(url + path));
    expect(database.queries).toBe(1);
    await write(url + path, 'changed');
    expect(Object.values(await read(url + path))).toContain('changed');
    expect(database.queries).toBe(2);
  });
});

it('deletes that requests make after SIGTERM hold for the next process', async () => {
  const env = { REDIS_URL: owned(await startRedis()).url };
  const paths = ['/products/tea', '/banner', '/products/untouched'];
  const readAll = ({ url }) => Promise.all(paths.map((path) => read(url + path)));
  const old = owned(await spawnApp(env));
  const before = await readAll(old);

  // Each request has begun once the server asks for its body. It gets that only when it has stopped listening.
  const headers = { ...JSON_BODY, expect: '100-continue', connection: 'close' };
  const requests = paths.slice(0, 2).map((path) => request(old.url + path, { method: 'PUT', headers }));
  await Promise.all(requests.map((one) => once(one, 'continue')));
  const ended = old.terminate();
  await until(async () => !(await isListening(old.port)));
  const answers = await Promise.all(
    requests.map((one) => once(one.end('{ "text": "changed" }'), 'response')),
  );
  await ended;

  expect(answers.map(([answer]) => answer.statusCode)).toEqual([200, 200]);
  const after = await readAll(await startApp(env));
  expect(after.map(({ readAt }, index) => readAt === before[index].readAt)).toEqual([false, false, true]);
});

it('with a limit of 10, and the primary killed after the fifth request, 10 of 20 pass on two instances', async () => {
  const [primary, standby] = [owned(await startRedis()), owned(await startRedis())];
  const env = { REDIS_URL: primary.url, REDIS_STANDBY_URL: standby.url };
  const apps = [await startApp(env), await startApp(env)];

  const answers = [];
  for (let number = 1; number <= 20; number++) {
    answers.push(await fetch(`${apps[number % 2].url}/products/tea`));
    if (number === 5) await primary.kill();
  }

  expect(answers.map(({ status }) => status)).toEqual([...Array(10).fill(200), ...Array(10).fill(429)]);
  expect(Number(answers[19].headers.get('retry-after'))).toBeGreaterThan(30);
});
