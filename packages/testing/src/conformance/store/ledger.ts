import assert from 'node:assert/strict';
import { type Debt, type Ledger, newToken, type Store, scopeTarget } from '@tierfall/core';
import { allOf, eventually, idsIn, type StoreCases } from './pair.ts';

const [NO_LIMIT, ORIGIN] = [100_000, 'origin'];

function ledgerOf(store: Store): Ledger {
  return store.ledger as Ledger;
}

async function debtsOn(store: Store, debtor: string): Promise<Map<string, string>> {
  return new Map(await allOf(ledgerOf(store).load(debtor)));
}

/** The scope serves as the debtor's name. A ledger that is not exact has only the first case to pass. */
export const LEDGER_CASES: StoreCases = {
  async 'a debt covers its id or scope for another process, and only on its debtor'({
    one,
    other,
    scope,
    id,
  }) {
    await ledgerOf(one).record(`${scope}id`, [[id, newToken()]], NO_LIMIT, ORIGIN);
    await ledgerOf(one).record(`${scope}scope`, [[scopeTarget(scope), newToken()]], NO_LIMIT, ORIGIN);
    const covered = ['id', 'scope', 'i'].map((debtor) => ledgerOf(other).covers(scope + debtor, id));
    assert.deepEqual(await Promise.all(covered), [true, true, false]);
    if (ledgerOf(other).isExact) assert.equal(await ledgerOf(other).covers(`${scope}id`, `${id}s`), false);
  },

  async 'every debt is loaded, until it is settled'({ one, other, scope }) {
    const debts = [...idsIn(scope, 600), `${scope}a\0%"\\`].map((id): Debt => [id, newToken()]);
    await ledgerOf(one).record(scope, debts, NO_LIMIT, ORIGIN);
    const isKept = ledgerOf(one).isExact;
    assert.deepEqual(await debtsOn(other, scope), new Map(isKept ? debts : []));
    await ledgerOf(other).settle(scope, debts.slice(1));
    assert.deepEqual(await debtsOn(one, scope), new Map(isKept ? debts.slice(0, 1) : []));
  },

  async 'settling a debt leaves a later one on its target'({ one, other, scope, id }) {
    await ledgerOf(one).record(scope, [[id, 'first']], NO_LIMIT, ORIGIN);
    await ledgerOf(other).record(scope, [[id, 'second']], NO_LIMIT, ORIGIN);
    await ledgerOf(one).settle(scope, [[id, 'first']]);
    assert.equal(await ledgerOf(one).covers(scope, id), true);
  },

  async 'debts far past the limit collapse, and their ids stay covered'({ one, other, scope }) {
    const [ids, limit] = [idsIn(scope, 40), 10];
    await ledgerOf(one).record(
      scope,
      ids.map((id) => [id, newToken()]),
      limit,
      ORIGIN,
    );
    await eventually(
      async () => (await debtsOn(other, scope)).size <= limit,
      'the ledger grows without bound',
    );
    const covered = await Promise.all(ids.map((id) => ledgerOf(other).covers(scope, id)));
    assert.ok(!covered.includes(false), 'a debt was lost');
  },
};
