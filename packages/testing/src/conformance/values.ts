import assert from 'node:assert/strict';
import { assertRefused, type Cases, type TestedSession } from './case.ts';

async function assertSurvive(cache: TestedSession, key: string, values: unknown[]): Promise<void> {
  for (const value of values) {
    await cache.set(key, value);
    assert.deepEqual(await cache.get(key), value);
  }
}

export const VALUE_CASES: Cases = {
  async 'a missing key is undefined'(cache, key) {
    assert.equal(await cache.get(key), undefined);
  },

  async 'a value can be read, overwritten and deleted'(cache, key) {
    await assertSurvive(cache, key, [{ name: 'first', list: [1, { deep: true }] }, 'second']);
    await cache.delete(key);
    assert.equal(await cache.get(key), undefined);
    await cache.delete(key);
  },

  async 'null, 0, false and the empty string are hits'(cache, key) {
    await assertSurvive(cache, key, [null, 0, false, '']);
  },

  async 'text stays text'(cache, key) {
    await assertSurvive(cache, key, ['42', 'null', '{"a":1}', '~tf1::', '\r\nEND\r\n', '\0\ud800🔑']);
  },

  async 'values that JSON cannot hold survive'(cache, key) {
    const values = [
      new Date(86_400_000),
      new Map<unknown, unknown>([[{ id: 1 }, new Set([1n, 'two'])]]),
      2n ** 70n,
      Buffer.from([0, 255, 10]),
      new Float64Array([1.5, -0]),
      Number.NaN,
      -Infinity,
      { absent: undefined, list: [undefined] },
    ];
    await assertSurvive(cache, key, [...values, { values }]);
  },

  async 'a field named __proto__ stays a field'(cache, key) {
    await assertSurvive(cache, key, [JSON.parse('{"__proto__":{"admin":true}}')]);
  },

  async 'an instance of another class comes back as JSON would treat it'(cache, key) {
    class Point {
      x = 1;
    }
    await cache.set(key, { point: new Point(), url: new URL('https://example.com/') });
    assert.deepEqual(await cache.get(key), { point: { x: 1 }, url: 'https://example.com/' });
  },

  async 'a value of 200 KB survives'(cache, key) {
    await assertSurvive(cache, key, ['ab'.repeat(100_000)]);
  },

  async 'changing an object after set does not change the cache'(cache, key) {
    const value = { list: [1] };
    const written = cache.set(key, value);
    value.list.push(2);
    await written;
    value.list.push(3);
    assert.deepEqual(await cache.get(key), { list: [1] });
  },

  async 'changing an object after get does not change the cache'(cache, key) {
    await cache.set(key, { list: [1] });
    for (let reads = 0; reads < 3; reads++) {
      const value = (await cache.get(key)) as { list: number[] };
      assert.deepEqual(value, { list: [1] });
      value.list.push(2);
    }
  },

  async 'what cannot be stored is refused, and the older value stays'(cache, key) {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    const tooDeep = Array.from({ length: 1001 }).reduce((inner) => [inner], 0);
    await cache.set(key, 'older');
    for (const bad of [undefined, () => {}, { method() {} }, Symbol('symbol'), cycle, tooDeep]) {
      await assertRefused(cache.set(key, bad), 'INVALID_VALUE');
    }
    assert.equal(await cache.get(key), 'older');
  },

  async 'a read sees the writes that were made before it, awaited or not'(cache, key) {
    const readAfter = async (...writes: Promise<unknown>[]): Promise<unknown> =>
      (await Promise.all([cache.get(key), ...writes]))[0];
    assert.equal(await readAfter(cache.set(key, 1), cache.set(key, 2)), 2);
    assert.equal(await readAfter(cache.set(key, 3), cache.delete(key)), undefined);
    assert.equal(await readAfter(cache.delete(key), cache.set(key, 4)), 4);
    assert.equal(await cache.get(key), 4);
  },

  async 'concurrent calls each get their own answer'(cache, key) {
    const numbers = [...Array(200).keys()];
    await Promise.all(numbers.map((number) => cache.set(`${key}:${number}`, number)));
    assert.deepEqual(await Promise.all(numbers.map((number) => cache.get(`${key}:${number}`))), numbers);
  },
};
