import assert from 'node:assert/strict';
import type { History, Mark, Store } from '@tierfall/core';
import { entryOf, type StoreCases } from './pair.ts';

function historyOf(store: Store): History {
  return store.history as History;
}

async function marksOfWrite(store: Store, id: string): Promise<Mark[]> {
  await historyOf(store).missing([]);
  await store.write(id, entryOf('value'));
  const marks = historyOf(store).own();
  assert.ok(marks.length > 0, 'a write left no mark');
  return marks;
}

/** The marks of writes that the server has never seen. To it, that is the same as having lost them. */
function farBeyond(marks: Mark[]): Mark[] {
  return marks.map(([writer, number]) => [writer, String(Number(number) + 1e12)]);
}

export const HISTORY_CASES: StoreCases = {
  async 'each write raises a mark, which the server holds'({ one, other, id }) {
    const first = new Map(await marksOfWrite(one, id));
    await one.remove(id);
    const marks = historyOf(one).own();
    assert.ok(
      marks.some(([writer, number]) => Number(number) > Number(first.get(writer) ?? 0)),
      'a delete raised no mark',
    );
    assert.deepEqual(await historyOf(other).missing([...first, ...marks]), []);
  },

  async 'a mark that the server lacks is missing, until it is restored'({ one, other, id }) {
    const lost = farBeyond(await marksOfWrite(one, id));
    assert.deepEqual(await historyOf(other).missing(lost), lost);
    await historyOf(other).restore(lost);
    assert.deepEqual(await historyOf(other).missing(lost), []);
  },

  async "another tier's latest marks are kept for every process"({ one, other, scope, id }) {
    const earlier = await marksOfWrite(one, id);
    await historyOf(one).witness(scope, farBeyond(earlier));
    await historyOf(one).witness(scope, earlier);
    assert.deepEqual(new Map(await historyOf(other).witnessed(scope)), new Map(farBeyond(earlier)));
    assert.deepEqual(await historyOf(other).witnessed(`${scope}another`), []);
  },
};
