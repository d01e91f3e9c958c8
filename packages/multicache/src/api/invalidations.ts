// What all deletes and expiries come down to, with their holds. Their arguments have been checked.
import { all, epochIdOf, familyIdOf, scopeHolding, targetedScope } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Ending } from '../call/transaction.ts';
import type { Engine } from '../engine.ts';
import { type Change, erasing, expiring } from '../write/changes.ts';
import { startEarlierParts } from './bulk/backlog.ts';
import type { Context } from './context.ts';
import { mayHaveVersions } from './versions.ts';

export const CHANGES: Record<Ending, (target: string) => Change> = { delete: erasing, expire: expiring };

/** For one key, with all its versions. */
export function invalidateKey(
  context: Context,
  call: Call,
  id: string,
  ending: Ending = 'delete',
): Promise<unknown> {
  const own = invalidateTarget(context, call, id, ending);
  if (!mayHaveVersions(context.engine, scopeHolding(id))) return own;
  return all([own, invalidateTarget(context, call, familyIdOf(id), ending)]);
}

export function invalidateTarget(
  { engine, require }: Context,
  call: Call,
  target: string,
  ending: Ending = 'delete',
): Promise<void> {
  call.writesTo = engine.tiers;
  startEarlierParts(target);
  const isHeld = hold(engine, call, target, ending);
  return engine.trust.whenInStep(() => {
    const { tags, writer, holds, local } = engine;
    const [change, ready] = [CHANGES[ending](target), isHeld && holds.place(call, target)];
    tags.invalidate(target);
    // No read waits behind a clear, so memory must not wait for the hold.
    if (ready && targetedScope(target) !== undefined) writer.applyInOrder(call, change, local, []);
    return writer.write(call, ready ? { ...change, ready } : change, require);
  });
}

/**
 * Deletes the namespace's invalidation epoch, and then the tags. In the other order, a load could give a deleted tag a
 * new token, find the epoch unchanged, and store its old value. See `LateTags`.
 */
export function invalidateTags(
  { engine, require }: Context,
  call: Call,
  scope: string,
  tagIds: string[],
  ending: Ending,
): Promise<unknown> {
  call.writesTo = engine.tiers;
  const held = tagIds.filter((tagId) => hold(engine, call, tagId, ending));
  if (held.length > 0) call.transaction?.open?.epochIds.add(epochIdOf(scope));
  return engine.trust.whenInStep(async () => {
    if (tagIds.length === 0) return;
    const { writer, holds, tags } = engine;
    const epoch = erasing(epochIdOf(scope));
    const placed = held.length > 0 && Promise.all(held.map((tagId) => holds.place(call, tagId)));
    const ready = writer.write(call, placed ? { ...epoch, ready: placed } : epoch);
    for (const tagId of tagIds) tags.invalidate(tagId);
    await all(tagIds.map((tagId) => writer.write(call, { ...CHANGES[ending](tagId), ready }, require)));
  });
}

/** Begins the hold that goes with an invalidation, if there is one. It must then be placed on the shared tiers. */
function hold({ holds }: Engine, { transaction }: Call, target: string, ending: Ending): boolean {
  const open = transaction?.open;
  if (open) {
    if (open.touch(target, ending)) holds.open(target);
    return true;
  }
  holds.keepForLag(target);
  return holds.lagMs > 0;
}
