import type { Entry } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';
import { erasing, setting } from '../write/changes.ts';
import type { Lock, LockParts } from './lock.ts';
import { type State, stateOf } from './state.ts';

/** For a cache with no shared tier. Memory makes a new object of each write, so a changed key has another entry. */
export async function lockInMemory(parts: LockParts, call: Call, id: string): Promise<Lock> {
  const { stack, reader, writer } = parts;
  const read = (): (Entry | undefined)[] =>
    stack.local.map(({ store }) => store.read(id) as Entry | undefined);
  const entries = read();
  const expiries = entries.map((entry) => entry?.expiresAt);
  let current: State | undefined;
  for (const [index, tier] of stack.local.entries()) {
    if (!call.leavesOut(tier, id)) current ??= await stateOf(reader, call, id, tier, entries[index]);
  }

  const settle: Lock['settle'] = async (next): Promise<Tier[] | undefined> => {
    if (read().some((entry, index) => entry !== entries[index] || entry?.expiresAt !== expiries[index])) {
      return undefined;
    }
    stack.breakWatches(id);
    const change = next ? setting(id, next.entryFor) : erasing(id);
    return (await writer.applyInOrder(call, { isInTurn: true, ...change }, stack.local, [])).missed;
  };
  return { current, settle, release: async () => {} };
}
