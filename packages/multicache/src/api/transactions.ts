import { aFunction, ClosedError } from '@tierfall/core';
import { Call } from '../call/call.ts';
import type { Transaction } from '../call/transaction.ts';
import { erasing } from '../write/changes.ts';
import { startEarlierParts } from './bulk/backlog.ts';
import { inSlices } from './bulk/slices.ts';
import type { CacheView } from './cache-view.ts';
import type { Context } from './context.ts';
import { CHANGES } from './invalidations.ts';

/** Every copy of the package has the same key. */
export const APART: unique symbol = Symbol.for('tierfall.apart');

/** For a store whose entries are no copies of rows, such as sessions. A test's mock of a view knows no transactions. */
export function apartFromTransactions(view: CacheView): CacheView {
  return (view as { [APART]?(): CacheView })[APART]?.() ?? view;
}

export async function transact(context: Context, fn: unknown): Promise<unknown> {
  const work = aFunction<() => unknown>()(fn, 'the function of transaction');
  context.pending.checkOpen();
  return context.engine.transactions.run(work, (transaction) => end(context, transaction));
}

/** Whatever fails here is a warning. */
function end(context: Context, transaction: Transaction): unknown {
  const [{ background, holds }, { touched, epochIds, open: outer }] = [context.engine, transaction];
  if (outer) {
    for (const [target, ending] of touched) if (!outer.touch(target, ending)) holds.merge(target);
    for (const id of epochIds) outer.epochIds.add(id);
  }
  if (outer || touched.size === 0) return undefined;
  const cause = new Call(context, 'transaction');
  if (!background.isClosed)
    return background.run('transaction', (call) => finish(context, call, transaction), cause);
  cause.note('transaction', new ClosedError('the cache'));
  return cause.warn('could not invalidate its keys again');
}

/** Invalidates each target again, since a hold can be lost, and older versions know of none. Only then is it free. */
function finish(context: Context, call: Call, { touched, epochIds }: Transaction): Promise<unknown> {
  const { trust, writer, tags, holds } = context.engine;
  const entries = [...touched];
  const ready = trust.whenInStep(() =>
    Promise.all([...epochIds].map((id) => writer.write(call, erasing(id)))),
  );
  const free = async (index: number): Promise<void> => {
    const [target, ending] = entries[index] as (typeof entries)[number];
    startEarlierParts(target);
    await trust.whenInStep(() => {
      tags.invalidate(target);
      return writer.write(call, { ...CHANGES[ending](target), ready });
    });
    await holds.close(call, target);
  };
  return inSlices(context, [...touched.keys()], free, { writes: true });
}
