import fc from 'fast-check';
import { expect, it } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { RedisAdapter } from '../redis-adapter.ts';

const redis = forAllTests(startRedis);
const open = () => owned(new RedisAdapter({ url: redis().url, timeout: '5s' }));

/** How often the server runs a command during some work on a connected adapter. */
async function countDuring(
  command: string,
  work: (cache: RedisAdapter) => Promise<unknown>[],
): Promise<number> {
  const cache = open();
  await cache.delete('warm-up');
  const before = await redis().count(command);
  await Promise.all(work(cache));
  return (await redis().count(command)) - before;
}

it('calls made right after construction wait for the connection, in order', async () => {
  const cache = open();
  const [before, , after] = await Promise.all([
    cache.get('first'),
    cache.set('first', 1),
    cache.get('first'),
  ]);
  expect([before, after]).toEqual([undefined, 1]);
});

it.each([
  [32, 1],
  [33, 2],
  [320, 10],
])('%d reads in one tick travel as %d MGET', async (reads, commands) => {
  expect(await countDuring('mget', (cache) => someKeys(reads).map((key) => cache.get(key)))).toBe(commands);
});

it('keys that held large values are read a few at a time, until they are small again', async () => {
  const [cache, keys] = [open(), someKeys(6, 'large')];
  const commandsAfter = async (value: string) => {
    await Promise.all(keys.map((key) => cache.set(key, value)));
    await Promise.all(keys.map((key) => cache.get(key)));
    const before = await redis().count('mget');
    await Promise.all(keys.map((key) => cache.get(key)));
    return (await redis().count('mget')) - before;
  };
  expect([await commandsAfter('x'.repeat(25 * 1024)), await commandsAfter('x')]).toEqual([3, 1]);
});

// Each script of writes publishes once. The heartbeat's script does not, so it is not counted.
it('the writes of one tick travel as one script, though reads of other keys come between', async () => {
  const work = (cache: RedisAdapter) =>
    someKeys(10).flatMap((key) => [
      cache.set(key, 1),
      cache.get('other'),
      cache.setTTL(key, '1m'),
      cache.delete(key),
    ]);
  expect(await countDuring('publish', work)).toBe(1);
});

it('a script takes no more writes once it holds 48 KiB', async () => {
  const work = (cache: RedisAdapter) => someKeys(6).map((key) => cache.set(key, 'x'.repeat(25 * 1024)));
  expect(await countDuring('publish', work)).toBe(3);
});

it('the writes of many sessions in one tick travel as one script', async () => {
  const work = (cache: RedisAdapter) =>
    someKeys(10).map(async (key) => (await cache.openSession()).set(key, 1));
  expect(await countDuring('publish', work)).toBe(1);
});

it('any calls in one tick take effect in program order for each key, across sessions', async () => {
  const cache = open();
  const callers = [cache, await cache.openSession()];
  const aCall = fc.tuple(
    fc.constantFrom(...callers),
    fc.constantFrom('get', 'get', 'set', 'delete'),
    fc.nat(5),
  );
  const model = new Map<string, number>();
  const property = fc.asyncProperty(fc.array(aCall, { maxLength: 150, size: 'max' }), async (calls) => {
    const expected: unknown[] = [];
    const reads: Promise<unknown>[] = [];
    const writes = calls.map(([caller, operation, number], index) => {
      const key = `ordered:${number}`;
      if (operation === 'get') return reads.push(caller.get(key)) && expected.push(model.get(key));
      if (operation === 'set') model.set(key, index);
      else model.delete(key);
      return operation === 'set' ? caller.set(key, index) : caller.delete(key);
    });
    await Promise.all(writes);
    expect(await Promise.all(reads)).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 25, endOnFailure: true });
});

it('a read does not overtake a write that is sent again because the server forgot its scripts', async () => {
  const cache = open();
  await cache.set('flushed', 'old');
  await redis().send('script', 'flush');
  const [, value] = await Promise.all([cache.set('flushed', 'new'), cache.get('flushed')]);
  expect(value).toBe('new');
});
