import assert from 'node:assert/strict';
import { defaultCodec, type LeaseAnswer, type Leases, newToken, type Store } from '@tierfall/core';
import { beforeLeasesLapse } from './lapses.ts';
import {
  entryOf,
  eventually,
  idsIn,
  MINUTE,
  type Pair,
  type StoreCases,
  staleEntryOf,
  valueOn,
  valuesOn,
} from './pair.ts';

type Taken = LeaseAnswer & { readonly token: string; readonly isHeld: boolean };

function leasesOf(store: Store): Leases {
  return store.leases as Leases;
}

async function take(store: Store, id: string, freshAt = Date.now(), takeOverFrom = ''): Promise<Taken> {
  const token = newToken();
  const answer = await leasesOf(store).take(id, { token, freshAt, takeOverFrom });
  return { holder: answer.holder, entry: () => answer.entry(), token, isHeld: answer.holder === token };
}

async function hold(store: Store, id: string): Promise<string> {
  const { token, isHeld } = await take(store, id, Infinity);
  assert.ok(isHeld, 'a free lease was not granted');
  return token;
}

/** Both processes ask for the lease of each id at once, and then both try to fill it. */
async function assertOneWinner({ one, other }: Pair, ids: string[]): Promise<void> {
  const stores = [one, other];
  const contests = ids.map(async (id) => {
    const takes = await Promise.all(stores.map((store) => take(store, id)));
    assert.equal(
      takes.filter(({ isHeld }) => isHeld).length,
      1,
      'exactly one of two processes must get a lease',
    );
    const commit = (store: Store, at: number): Promise<boolean> =>
      leasesOf(store).commit(id, takes[at]?.token as string, entryOf(at));
    const commits = await Promise.all(stores.map(commit));
    assert.deepEqual(
      commits,
      takes.map(({ isHeld }) => isHeld),
      'only the holder may commit',
    );
    return commits.indexOf(true);
  });
  const winners = await Promise.all(contests);
  assert.deepEqual(await valuesOn(one, ids), winners);
}

/** Ten contests for one id each, and then a hundred at once, which a store may batch. */
async function contestIds(pair: Pair, prepare?: (id: string) => unknown): Promise<void> {
  for (const count of [...Array(10).fill(1), 100]) {
    await beforeLeasesLapse(pair, async ({ scope }) => {
      const ids = idsIn(scope, count);
      if (prepare) await Promise.all(ids.map(prepare));
      await assertOneWinner(pair, ids);
    });
  }
}

const WRITES: Record<string, (pair: Pair) => unknown> = {
  write: ({ other, id }) => other.write(id, entryOf('new')),
  remove: ({ other, id }) => other.remove(id),
  expire: ({ other, id }) => other.expire(id, MINUTE),
  clear: ({ other, scope }) => other.clear(scope),
};

export const LEASE_CASES: StoreCases = {
  'of two processes that miss an id, one gets its lease': (pair) => contestIds(pair),

  'of two processes that find an entry stale, one gets its lease': (pair) =>
    contestIds(pair, (id) => pair.one.write(id, staleEntryOf('old'))),

  async 'a fresh entry needs no lease, and one that is taken all the same does not hide it'({
    one,
    other,
    id,
  }) {
    await one.write(id, entryOf('value'));
    const hit = await take(other, id);
    assert.deepEqual([hit.holder, hit.entry()?.value(id, defaultCodec)], [undefined, 'value']);
    await hold(other, id);
    assert.equal(await valueOn(one, id), 'value');
  },

  ...Object.fromEntries(
    Object.entries(WRITES).map(([name, write]) => [
      `another process's ${name} voids a lease`,
      async (pair: Pair) => {
        const { one, other, id } = pair;
        const token = await hold(one, id);
        await write(pair);
        assert.equal(await leasesOf(one).renew(id, token), false, 'a void lease was renewed');
        assert.equal(
          await leasesOf(one).commit(id, token, entryOf('old')),
          false,
          'a void lease was committed',
        );
        assert.equal(
          await leasesOf(one).replace(id, token, entryOf('old')),
          false,
          'a void lease replaced the entry',
        );
        assert.notEqual(await valueOn(other, id), 'old');
      },
    ]),
  ),

  'a lease that is released is free at once, and the entry stays': (pair) =>
    beforeLeasesLapse(pair, async ({ one, other, id }) => {
      await one.write(id, staleEntryOf('old'));
      const token = await hold(one, id);
      assert.equal((await take(other, id)).holder, token);
      await leasesOf(one).release(id, token);
      const next = await take(other, id);
      assert.deepEqual([next.isHeld, next.entry()?.value(id, defaultCodec)], [true, 'old']);
    }),

  async 'a lease that is taken over is void'({ one, other, id }) {
    const token = await hold(one, id);
    assert.equal(await leasesOf(one).renew(id, token), true);
    assert.ok((await take(other, id, Date.now(), token)).isHeld, 'the lease was not taken over');
    assert.equal(await leasesOf(one).commit(id, token, entryOf('old')), false);
  },

  async 'a lease that nobody renews lapses'({ one, other, id }) {
    await hold(one, id);
    await eventually(async () => (await take(other, id)).isHeld, 'the lease still stands after 5 s');
  },

  async 'replace with no entry removes the id'({ one, other, id }) {
    await one.write(id, entryOf('value'));
    assert.equal(await leasesOf(one).replace(id, await hold(one, id), undefined), true);
    assert.equal(await valueOn(other, id), undefined);
  },

  async 'two processes that count under leases, and take them from each other, lose no count'({
    one,
    other,
    id,
  }) {
    const COUNTS = 25;
    const count = async (store: Store): Promise<void> => {
      for (let [counted, tries, over] = [0, 0, '']; counted < COUNTS; tries++) {
        assert.ok(tries < 100 * COUNTS, 'a process never gets to count');
        const { holder = '', token, isHeld, entry } = await take(store, id, Infinity, over);
        // If both always took over, neither might get through.
        over = !isHeld && Math.random() < 0.3 ? holder : '';
        const next = entryOf(Number(entry()?.value(id, defaultCodec) ?? 0) + 1);
        if (isHeld && (await leasesOf(store).replace(id, token, next))) counted++;
      }
    };
    await Promise.all([count(one), count(other)]);
    assert.equal(await valueOn(one, id), 2 * COUNTS);
  },
};
