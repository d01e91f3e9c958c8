// The writes that all public ones come down to. Their arguments have been checked.
import { all, anyTagIdOf, type Tokens } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Plan } from '../load/plan.ts';
import { erasing, expiring, setting } from '../write/changes.ts';
import type { EncodedValue } from '../write/encoded-value.ts';
import type { Context } from './context.ts';

export function set(
  { engine, require }: Context,
  call: Call,
  id: string,
  value: EncodedValue,
  plan: Plan,
): Promise<void> {
  return engine.trust.whenInStep(() => {
    let tokens: Tokens | undefined;
    const change = setting(
      id,
      value.entries(plan, () => tokens),
    );
    if (plan.tagIds === undefined) return engine.writer.write(call, change, require);

    const ready = engine.loads.tokensForWrite(call, plan).then((fetched) => {
      tokens = fetched;
    });
    return engine.writer.write(call, { ...change, ready }, require);
  });
}

/** The entry's tags are made to last as long. With `isOptional`, a tier that misses it keeps the earlier time. */
export async function expire(
  { engine, require }: Context,
  call: Call,
  id: string,
  ttl: number,
  isOptional = false,
): Promise<void> {
  const tagIds = new Set<string>();
  const change = expiring(id, ttl, (tagId) => tagIds.add(tagId));
  await engine.trust.whenInStep(() => engine.writer.write(call, { ...change, isOptional }, require));
  const needed = engine.tags.lifeFor({ ttl, stale: 0 });
  await Promise.all([...tagIds].map((tagId) => engine.tags.extend(call, tagId, needed)));
}

export function remove({ engine, require }: Context, call: Call, target: string): Promise<void> {
  return engine.trust.whenInStep(() => {
    engine.tags.invalidate(target);
    return engine.writer.write(call, erasing(target), require);
  });
}

/**
 * Deletes the tag with no name, and then these. In the other order, a load could make one of them a new token, find the
 * tag with no name unchanged, and store its old value. See `LateTags`.
 */
export function invalidate(
  { engine, require }: Context,
  call: Call,
  scope: string,
  tagIds: string[],
): Promise<unknown> {
  return engine.trust.whenInStep(async () => {
    if (tagIds.length === 0) return;
    const ready = engine.writer.write(call, erasing(anyTagIdOf(scope)));
    for (const tagId of tagIds) engine.tags.invalidate(tagId);
    await all(tagIds.map((tagId) => engine.writer.write(call, { ...erasing(tagId), ready }, require)));
  });
}
