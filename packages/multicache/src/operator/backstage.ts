import { Call } from '../call.ts';
import type { Engine } from '../engine.ts';
import { EVERY_ID } from '../turns.ts';
import { Warnings } from '../warnings.ts';

/** A call that no adapter or session makes. Its failures go only to whoever made it. */
export function operatorCall(operation: string): Call {
  return new Call({ warnings: new Warnings({ warnings: true }), require: 'any' }, operation, undefined);
}

/** Resolves when every tier is in or down, and those that are in have paid what they can. */
export async function payDebts({ tiers, turns, repair }: Engine): Promise<void> {
  await turns.take(EVERY_ID, async () => {});
  await Promise.all(tiers.map((tier) => repair.start(tier)));
}
