// The records of holds on a cache's shared tiers. Each tier has them all, so they outlast any one.
import { holdIdOf, keptAfterHold, type Origin } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';

/** Resolves to whether the tier has taken it. Never rejects. */
export async function putHold(
  call: Call,
  tier: Tier,
  target: string,
  holder: string,
  ms: number,
  origin?: Origin,
): Promise<boolean> {
  const hold = { holder, ms: Math.ceil(ms), keptMs: keptAfterHold(target) };
  try {
    await tier.ask(call, 'hold', (store) => store.hold?.(holdIdOf(target), hold, origin));
    return true;
  } catch (error) {
    call.fail(tier, error);
    return false;
  }
}

/** The milliseconds until the last hold on the target ends: negative if that is over, and NaN if the tier has failed. Never rejects. */
export async function timeHeld(call: Call, tier: Tier, target: string): Promise<number> {
  const id = holdIdOf(target);
  try {
    const record = await tier.ask(call, 'hold', (store) => store.read(id));
    return (record?.expiresAt ?? -Infinity) - tier.timeAt(id);
  } catch (error) {
    call.fail(tier, error);
    return Number.NaN;
  }
}
