// The writes that store or renew an entry. Their arguments have been checked.

import type { Tokens } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Plan } from '../load/plan.ts';
import type { TagWatch } from '../tags/tags.ts';
import { renewing, setting } from '../write/changes.ts';
import type { EncodedValue } from '../write/encoded-value.ts';
import { startEarlierParts } from './bulk/backlog.ts';
import { inSlices } from './bulk/slices.ts';
import type { Context } from './context.ts';
import { invalidateKey } from './invalidations.ts';

/** A `set` whose arguments have been checked, and whose value is encoded. */
export interface Setting {
  readonly id: string;
  readonly value: EncodedValue;
  readonly plan: Plan;
  /** For a set that may start later than it was called: notices a `deleteByTag` in between. */
  tagWatch?: TagWatch | undefined;
}

/** Inside a transaction it is only an invalidation: nobody can tell whether its row will be committed. */
export function set(context: Context, call: Call, request: Setting): Promise<unknown> {
  const { engine, require } = context;
  const { id, value, plan } = request;
  if (call.transaction) return invalidateKey(context, call, id);
  call.writesTo = engine.tiers;
  startEarlierParts(id);
  return engine.trust.whenInStep(() => {
    let tokens: Tokens | undefined;
    const change = setting(
      id,
      value.entries(plan, () => tokens),
    );
    if (plan.tagIds === undefined) return engine.writer.write(call, change, require);

    const watch = request.tagWatch ?? engine.tags.watch(plan.tagIds);
    const ready = engine.loads.tokens.forWrite(call, plan, watch).then((fetched) => {
      tokens = fetched;
    });
    return engine.writer.write(call, { ready, ...change }, require);
  });
}

export function setMany(context: Context, call: Call, settings: Setting[]): Promise<unknown> {
  const { trust, tags } = context.engine;
  // A later `deleteByTag` must reach the entries whose slices have yet to start. `whenInStep` keeps the order of its work,
  // so the watches stand before that call's work runs, and before any of these sets does.
  trust.whenInStep(async () => {
    for (const one of settings)
      if (one.plan.tagIds && !call.transaction) one.tagWatch = tags.watch(one.plan.tagIds);
  });
  const ids = settings.map(({ id }) => id);
  return inSlices(context, ids, (index) => set(context, call, settings[index] as Setting), { writes: true });
}

/** The entry's tags are made to last as long. With `isOptional`, a tier that misses it keeps the earlier time. */
export async function renew(
  { engine, require }: Context,
  call: Call,
  id: string,
  ttl: number,
  isOptional = false,
): Promise<void> {
  call.writesTo = engine.tiers;
  startEarlierParts(id);
  const tagIds = new Set<string>();
  const change = renewing(id, ttl, (tagId) => tagIds.add(tagId));
  await engine.trust.whenInStep(() => engine.writer.write(call, { ...change, isOptional }, require));
  await engine.tags.outlive(call, tagIds, { ttl, stale: 0 });
}
