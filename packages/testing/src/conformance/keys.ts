import assert from 'node:assert/strict';
import { MAX_KEY_BYTES } from '@tierfall/core';
import { assertRefused, type Cases, type TestedSession } from './case.ts';

const LOOKALIKES = [
  'a',
  'A',
  'a ',
  ' a',
  'a/',
  'a/.',
  '\u00e9',
  'e\u0301',
  '\ud800',
  '\udc00',
  '\ufffd',
  '%61',
];
const SCRIPTS = ['ключ', '鍵', 'مفتاح', '🔑', '\0', '\t', '../a', '__proto__', '~a', '~k:"~a"', '{a}'];
const COMMANDS = ['*', '?', '[a]', '\\', 'a b', 'a\r\nflush_all\r\n', "') redis.call('FLUSHALL", '$1', '%s'];

async function assertApart(cache: TestedSession, keys: string[]): Promise<void> {
  for (const [index, key] of keys.entries()) await cache.set(key, index);
  for (const [index, key] of keys.entries()) {
    assert.equal(await cache.get(key), index, `the key ${JSON.stringify(key.slice(-40))} lost its value`);
    await cache.delete(key);
    assert.equal(await cache.get(key), undefined);
  }
}

export const KEY_CASES: Cases = {
  async 'keys that look alike stay apart'(cache, key) {
    await assertApart(
      cache,
      [...LOOKALIKES, ...SCRIPTS].flatMap((part) => [key + part, part + key]),
    );
  },

  async 'no key is read as a pattern or a command'(cache, key) {
    await assertApart(
      cache,
      [...COMMANDS, 'a'].map((part) => key + part),
    );
  },

  async 'keys of 4 KiB that differ only at the end stay apart'(cache, key) {
    const start = key.padEnd(MAX_KEY_BYTES - 1, 'x');
    await assertApart(cache, [`${start}1`, `${start}2`, start]);
  },

  async 'a key that is empty, too long or no string is refused'(cache) {
    for (const bad of [
      '',
      'x'.repeat(MAX_KEY_BYTES + 1),
      '鍵'.repeat(1400),
      7,
      null,
      undefined,
    ] as string[]) {
      await assertRefused(cache.get(bad), 'INVALID_KEY');
      await assertRefused(cache.set(bad, 1), 'INVALID_KEY');
      await assertRefused(cache.setTTL(bad, 1000), 'INVALID_KEY');
      await assertRefused(cache.delete(bad), 'INVALID_KEY');
    }
  },
};
