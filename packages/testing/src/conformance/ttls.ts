import assert from 'node:assert/strict';
import { TTL_EXPIRED } from '@tierfall/core';
import { assertExpires, assertRefused, type Cases, outlast } from './case.ts';

const SHORT_MS = 50;

export const TTL_CASES: Cases = {
  async 'an entry expires, after milliseconds or a duration in words'(cache, key) {
    for (const ttl of [1, SHORT_MS, '30ms', '0.03 Seconds']) {
      await cache.set(key, 'value', ttl);
      await assertExpires(cache, key);
    }
  },

  async 'an entry does not expire early'(cache, key) {
    const startedAt = Date.now();
    await cache.set(key, 'value', 3 * SHORT_MS);
    await assertExpires(cache, key);
    assert.ok(Date.now() - startedAt >= 3 * SHORT_MS - 1, 'the entry was gone before its time');
  },

  async 'long TTLs, Infinity and the default keep an entry'(cache, key) {
    const ttls = ['1h', '31d', '3650 days', Infinity, undefined];
    for (const ttl of ttls) await cache.set(`${key}:${ttl}`, 'value', ttl);
    await outlast(cache, key, SHORT_MS);
    for (const ttl of ttls) assert.equal(await cache.get(`${key}:${ttl}`), 'value', `${ttl} is too short`);
  },

  async 'a set replaces the TTL along with the value'(cache, key) {
    await cache.set(key, 'first', SHORT_MS);
    await cache.set(key, 'second', '1h');
    await outlast(cache, key, 2 * SHORT_MS);
    assert.equal(await cache.get(key), 'second');
  },

  async 'setTTL shortens a life'(cache, key) {
    await cache.set(key, 'value', Infinity);
    await cache.setTTL(key, SHORT_MS);
    await assertExpires(cache, key);
  },

  async 'setTTL lengthens a life, and keeps the value'(cache, key) {
    // A slow machine may need more than one try to get in before the end.
    for (let ms = 2 * SHORT_MS; ; ms *= 2) {
      const startedAt = Date.now();
      await cache.set(key, { kept: true }, ms);
      await cache.setTTL(key, '40d');
      if (Date.now() - startedAt >= ms) continue;
      await outlast(cache, key, ms + SHORT_MS);
      return assert.deepEqual(await cache.get(key), { kept: true });
    }
  },

  async 'setTTL with zero or less deletes'(cache, key) {
    for (const ttl of [TTL_EXPIRED, -1]) {
      await cache.set(key, 'value');
      await cache.setTTL(key, ttl);
      assert.equal(await cache.get(key), undefined);
    }
  },

  async 'setTTL brings back neither a missing nor an expired entry'(cache, key) {
    await cache.setTTL(key, '1h');
    assert.equal(await cache.get(key), undefined);
    await cache.set(key, 'value', 1);
    await outlast(cache, key, SHORT_MS);
    await cache.setTTL(key, '1h');
    assert.equal(await cache.get(key), undefined);
  },

  async 'a bad TTL is refused, and the older value stays'(cache, key) {
    await cache.set(key, 'older');
    for (const bad of [0, -1, '-5s']) await assertRefused(cache.set(key, 'newer', bad), 'INVALID_TTL');
    for (const bad of [Number.NaN, '60', '', 'soon']) {
      await assertRefused(cache.set(key, 'newer', bad), 'INVALID_TTL');
      await assertRefused(cache.setTTL(key, bad), 'INVALID_TTL');
    }
    assert.equal(await cache.get(key), 'older');
  },
};
