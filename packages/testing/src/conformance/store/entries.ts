import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { defaultCodec, isFresh, rowsOf, type Store, scopeOf, type Tokens } from '@tierfall/core';
import {
  allOf,
  entryOf,
  eventually,
  idsIn,
  MINUTE,
  type StoreCases,
  staleEntryOf,
  valueOn,
  valuesOn,
  writeAll,
} from './pair.ts';

/** More than a scan's page is likely to hold. */
const MANY = 1200;
/** Texts that a query, a pattern or a collation would take for something else, or for each other. */
const AWKWARD = [
  'a',
  'A',
  'a ',
  'á',
  'a\0',
  'a\0b',
  'a%',
  'a_',
  'ab',
  'a*',
  'a\\',
  "a';--",
  '$where.a',
  '../a',
  '🔑',
  '\u{10ffff}',
];

export const ENTRY_CASES: StoreCases = {
  async 'ids that look alike, or like a query, stay apart'({ one, other, scope }) {
    const long = randomBytes(3000).toString('base64');
    const ids = [...AWKWARD, `${long}a`, `${long}b`].map((key) => scope + key);
    await writeAll(one, ids);
    assert.deepEqual(await valuesOn(other, ids), ids);
    await one.remove(`${scope}a%`);
    assert.deepEqual(await valuesOn(other, ids), ids.with(AWKWARD.indexOf('a%'), undefined as never));
  },

  async 'a payload of any bytes comes back whole'({ one, other, id }) {
    const payload = randomBytes(300_000);
    const codec = { encode: () => payload, decode: (stored: unknown) => Buffer.from(stored as Uint8Array) };
    await one.write(id, { ...entryOf(0), encoded: { codec, payload, bytes: payload.length } });
    assert.ok(payload.equals((await other.read(id))?.value(id, codec) as Buffer), 'the bytes have changed');
  },

  async 'of many ids that are read together, each gets its own entry or none'({ one, other, scope }) {
    const ids = idsIn(scope, 300);
    const isWritten = (_: string, index: number): boolean => index % 3 > 0;
    await writeAll(one, ids.filter(isWritten));
    assert.deepEqual(
      await valuesOn(other, ids),
      ids.map((id, index) => (isWritten(id, index) ? id : undefined)),
    );
  },

  async 'an entry is kept through its stale window'({ one, other, id }) {
    const entry = staleEntryOf('old');
    await one.write(id, entry);
    const found = await other.read(id);
    assert.deepEqual(
      [found?.expiresAt, found?.stale, found?.value(id, defaultCodec)],
      [entry.expiresAt, MINUTE, 'old'],
    );
  },

  async 'an entry whose time is long up can be replaced'({ one, other, id }) {
    // A store's first write may start a sweep, which would remove the entry.
    await Promise.all([one, other].map((store) => store.write(id, entryOf('first'))));
    await one.write(id, { ...entryOf('old'), expiresAt: Date.now() - MINUTE });
    const writtenAt = Date.now();
    await eventually(async () => Date.now() > writtenAt + 1, 'the clock stands still');
    await other.write(id, entryOf('new'));
    assert.equal(await valueOn(one, id), 'new');
  },

  async 'expire renews a fresh entry, gives its tokens, and revives no other'({ one, other, scope, id }) {
    const tokens: Tokens = [[`${scope}tag`, 'token']];
    await one.write(id, entryOf('value', MINUTE, MINUTE, tokens));
    assert.deepEqual(await other.expire(id, 60 * MINUTE), tokens);
    const found = await one.read(id);
    assert.ok(found && isFresh(found, Date.now() + 30 * MINUTE), 'the entry was not renewed');
    assert.deepEqual([found.stale, found.tokens], [0, tokens]);

    await one.write(id, staleEntryOf('old'));
    await other.expire(id, MINUTE);
    const stale = await one.read(id);
    assert.ok(!stale || !isFresh(stale, Date.now()), 'a stale entry is fresh again');
  },

  async 'the calls on an id take effect in order, though none is awaited'({ one, id }) {
    const reads = [1, 2, 3].flatMap((value) => {
      const [written, afterWrite] = [one.write(id, entryOf(value)), valueOn(one, id)];
      const [removed, afterRemove] = [one.remove(id), valueOn(one, id)];
      return Promise.all([afterWrite, afterRemove, written, removed]).then((all) => all.slice(0, 2));
    });
    assert.deepEqual((await Promise.all(reads)).flat(), [1, undefined, 2, undefined, 3, undefined]);
  },

  async 'a clear removes every entry of its scope, however many'({ one, other, scope }) {
    const ids = [
      ...idsIn(scope, MANY),
      ...AWKWARD.map((key) => scope + key),
      `${scopeOf(scope, 'inner')}key`,
    ];
    await writeAll(one, ids);
    await other.clear(scope);
    assert.deepEqual((await valuesOn(one, ids)).filter(Boolean), []);
  },

  async 'a clear takes its scope as text, and leaves the others alone'({ one, other, scope }) {
    const scopes = AWKWARD.map((name) => scopeOf(scope, name));
    const ids = scopes.map((inner) => `${inner}key`);
    await writeAll(one, ids);
    for (const [index, inner] of scopes.entries()) {
      await other.clear(inner);
      assert.deepEqual((await valuesOn(one, ids)).filter(Boolean), ids.slice(index + 1));
    }
  },
};

/** What the kit seldom asks of a driver, and relies on. A store that has no driver passes these. */
export const DRIVER_CASES: StoreCases = {
  async 'a driver writes a row only if its key is as expected'({ one, id }) {
    const rows = await rowsOf(one);
    if (rows === undefined) return;
    const write = (version: string, expected?: string): Promise<boolean> =>
      rows.write(id, { data: Buffer.from(version), version, expected, keepUntil: Date.now() + MINUTE });
    assert.equal(
      await write('a', 'none'),
      false,
      'a row was written that was expected to be there, and was not',
    );
    assert.deepEqual(
      [await write('b'), await write('c'), await write('d', 'a'), await write('e', 'b')],
      [true, false, false, true],
    );
    assert.equal((await rows.read(id))?.version, 'e');
    await rows.delete(id);
    assert.equal(await write('f', 'e'), false, 'a deleted row was brought back');
  },

  async 'batches of two processes that have keys in common do not fail each other'({ one, other, scope }) {
    const ids = idsIn(scope, 100);
    const churn = async (store: Store, offset: number): Promise<void> => {
      for (let round = offset; round < offset + 20; round++) {
        const some = ids.filter((_, at) => (at + round) % 7 > 0);
        await (round % 3 ? writeAll(store, some) : Promise.all(some.map((id) => store.remove(id))));
      }
    };
    await Promise.all([churn(one, 0), churn(other, 1)]);
  },

  async "the server's time, if it is known, is within half an hour of this host's"({ one, id }) {
    await one.write(id, entryOf('value'));
    const ahead = (one.leases?.serverTime?.(id) ?? Date.now()) - Date.now();
    assert.ok(Math.abs(ahead) < 30 * MINUTE, `it is ${ahead} ms ahead: give milliseconds since 1970, in UTC`);
  },
};

export const LIST_CASES: StoreCases = {
  async 'a listing has every id of its scope, and none from outside'({ one, other, scope }) {
    const inner = scopeOf(scope, 'a_');
    const ids = [...idsIn(inner, MANY), ...AWKWARD.map((key) => inner + key), inner + 'long'.repeat(1000)];
    await writeAll(one, [...ids, `${scopeOf(scope, 'ab')}key`, `${scopeOf(scope, 'A_')}key`]);
    assert.deepEqual([...new Set(await allOf(other.list?.(inner) ?? []))].sort(), ids.sort());
  },
};
