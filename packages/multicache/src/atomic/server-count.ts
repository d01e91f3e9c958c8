// Under a lock, processes take turns at a counter, and each turn lasts two round trips. So where one server decides alone
// and can add by itself, it does. With a second shared tier, two processes' results could reach the two in the wrong order.
import { type Increment, isOwnCodec, type Store } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';
import { dropFromMemory, type LockParts, untilFree } from './lock.ts';
import type { NewState, State } from './state.ts';

/** Two numbers below this have an exact sum. */
const LARGEST_STEP = 1e15;

/** What a server needs to know of one call of `increment`. */
export interface Count {
  readonly by: number;
  /** The counter at 0, with this call's TTL. */
  start(): NewState;
}

/**
 * Adds all the counts in one round trip, and resolves to the state before them. With nothing, they are not counted, and
 * need the lock.
 */
export function countOnServer(
  parts: LockParts,
  call: Call,
  id: string,
  counts: Count[],
): Promise<State | undefined> | undefined {
  const [tier, second] = parts.stack.shared;
  if (!tier?.store.leases?.increment || second || !isOwnCodec(tier.limits.codec)) return undefined;
  if (!counts.every(({ by }) => Number.isInteger(by) && Math.abs(by) * counts.length < LARGEST_STEP))
    return undefined;
  const by = counts.reduce((sum, count) => sum + count.by, 0);

  const attempt = async (): Promise<State | 'locked' | undefined> => {
    const start = (counts[0] as Count).start().entryFor(tier);
    if (start.encoded.payload !== '0' || tier.outage || tier.mayBeStale(id)) return undefined;
    return add(parts, call, tier, id, { by, start, latestEnd: Date.now() + tier.limits.maxTTL });
  };
  return untilFree(parts, id, () => parts.trust.whenInStep(attempt));
}

async function add(
  parts: LockParts,
  call: Call,
  tier: Tier,
  id: string,
  increment: Increment,
): Promise<State | 'locked' | undefined> {
  const request = ({ leases }: Store) => leases?.increment?.(id, increment, parts.stack.origin);
  try {
    const before = await tier.ask(call, 'set', request);
    if (before === 'locked') return before;
    // A write that this process made earlier has failed meanwhile. Its debt deletes what was counted on the old value.
    if (typeof before !== 'object' || tier.debts.covers(id)) return undefined;
    dropFromMemory(parts, id);
    const { expiresAt, stale } = before;
    return { expiresAt, stale, tokens: undefined, value: () => before.value(id, tier.limits.codec) };
  } catch (error) {
    // The server may have counted, so the call is not tried again. It leaves no debt, which would delete the only copy.
    dropFromMemory(parts, id);
    call.fail(tier, error);
    throw call.toError();
  }
}
