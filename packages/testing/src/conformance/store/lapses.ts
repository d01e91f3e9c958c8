import assert from 'node:assert/strict';
import { LEASE_MS, newToken, scopeOf } from '@tierfall/core';
import type { Pair } from './pair.ts';

const MAX_TRIES = 5;
/** Clocks are read in whole milliseconds. */
const MARGIN_MS = 10;

/**
 * For steps that need a lease to stand until their end. A busy server can take longer than a lease lasts, and a failure then
 * proves nothing: the steps run again in a new scope. A failure within a lease's time always counts.
 */
export async function beforeLeasesLapse(pair: Pair, steps: (pair: Pair) => Promise<void>): Promise<void> {
  const stores = [pair.one, pair.other];
  await Promise.all(stores.map(({ breaker }) => breaker.start()));
  for (let tries = 1; ; tries++) {
    const scope = scopeOf(pair.scope, newToken());
    const startedAt = performance.now();
    try {
      // A late reading of the server's clock shortens a lease by its delay. So it is read anew, within the time that counts.
      await Promise.all(stores.map((store) => store.probe?.(true)));
      return await steps({ ...pair, scope, id: `${scope}key` });
    } catch (error) {
      const mayHaveLapsed = performance.now() - startedAt >= LEASE_MS - MARGIN_MS;
      if (!(error instanceof assert.AssertionError && mayHaveLapsed) || tries === MAX_TRIES) throw error;
    }
  }
}
