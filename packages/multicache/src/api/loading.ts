// `getOrSet` and `getOrSetMany`, from their arguments to the requests for `Loads`.

import { aFunction, familyIdOf, idOf, unlessAborted, versionedIdOf } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Engine } from '../engine.ts';
import { Batch } from '../load/batch.ts';
import { LoadGroup } from '../load/load-group.ts';
import { inFamily, type Plan, withoutEntries } from '../load/plan.ts';
import type { LoadRequest } from '../load/request.ts';
import { runAsLoader } from '../load/slot.ts';
import type { LoadAlone } from '../verify/check.ts';
import { keysAndIdsOf } from './arguments.ts';
import { startEarlierParts, startEarlierWrites } from './bulk/backlog.ts';
import { inSlices } from './bulk/slices.ts';
import { checkRefreshAhead, loadPlan } from './call-options.ts';
import type { Context } from './context.ts';
import { invalidateKey } from './invalidations.ts';
import { itself } from './results.ts';
import { warnOfTiersWithoutStale } from './shortfalls.ts';
import { KeyTeller } from './teller.ts';

/** Gets the value of a key that is missing. The signal aborts once every call that waited has timed out or was aborted, and when the cache closes. */
export type Loader<T> = (signal: AbortSignal) => T | PromiseLike<T>;

/** Gets the missing keys, 5,000 at most. Gives their values in that order, or by key. An Error is its key's failure. */
export type ManyLoader<T, Key = string> = (
  keys: string[],
  signal: AbortSignal,
) => readonly T[] | ReadonlyMap<Key, T> | PromiseLike<readonly T[] | ReadonlyMap<Key, T>>;

/** A key of the Map that a loader of many keys gives. One that is no string stands for its text. */
export type RowId = string | number | bigint | object;

/** An arrow function with no parameters cannot see a signal. Any other function could, by `arguments` or a rest parameter. */
const TAKES_NOTHING = /^(?:async ?)?\(\) ?=>/;

export const aLoader = aFunction<(...args: unknown[]) => unknown>();

export function loadOne(
  context: Context,
  scope: string,
  key: string,
  loader: Loader<unknown>,
  plan: Plan,
  version: string | undefined,
): Promise<unknown> {
  const { reload, signal } = plan;
  const id = idOf(scope, key);
  const request: LoadRequest = {
    id: version === undefined ? id : versionedIdOf(id, version),
    key,
    plan: version === undefined ? plan : inFamily(plan, familyIdOf(id)),
    load: (controller) => observe(context, scope, [key], () => run(loader, controller)),
    // It gets the value as it is stored, and not a schema's output, since it may give that back.
    reload:
      reload &&
      (({ entry, tier }, controller) =>
        observe(context, scope, [key], () =>
          reload(entry.value(request.id, tier.limits.codec), controller.signal),
        )),
    teller: new KeyTeller(context, scope, key),
  };
  const work = (call: Call): Promise<unknown> => load(context, call, request, id, request.load);
  return context.perform(
    'getOrSet',
    scope,
    key,
    signal ? (call) => unlessAborted(signal, () => work(call)) : work,
    itself,
  );
}

export function loadMany(
  context: Context,
  scope: string,
  keys: unknown,
  loader: unknown,
  options: unknown,
): Promise<unknown[]> {
  const work = (call: Call): Promise<unknown[]> => {
    const plan = loadPlan('getOrSetMany', scope, options);
    const loadAll = aLoader(loader, 'loader');
    const loadBatch = async (missing: string[], signal: AbortSignal): Promise<Batch> => {
      const work = async (): Promise<Batch> =>
        new Batch(await loadAll([...missing], signal), missing, loadAll.name);
      return observe(context, scope, missing, work) as Promise<Batch>;
    };
    const group = new LoadGroup(plan, loadBatch);
    const listed = keysAndIdsOf(scope, keys);
    const loadAt = (index: number): Promise<unknown> => {
      const [key, id] = [listed.keys[index], listed.ids[index]] as [string, string];
      const loadAlone: LoadAlone = async ({ signal }) => (await loadBatch([key], signal)).valueOrThrow(key);
      const teller = new KeyTeller(context, scope, key);
      return load(context, call, { id, key, plan, teller, ...group.member(key, index) }, id, loadAlone);
    };
    return unlessAborted(plan.signal, () =>
      inSlices(context, listed.ids, loadAt, { writes: plan.force, pace: group }),
    );
  };
  return context.perform('getOrSetMany', scope, undefined, work, itself);
}

/** `plainId` is the key's id in no version. */
function load(
  context: Context,
  call: Call,
  request: LoadRequest,
  plainId: string,
  loadAlone: LoadAlone,
): Promise<unknown> {
  const { engine } = context;
  const { tagIds, refreshAhead, ttl, ttlOf } = request.plan;
  engine.tags.checkCodecs(tagIds);
  if (refreshAhead > 0 && ttl === undefined && ttlOf === undefined)
    checkRefreshAhead(refreshAhead, engine.longestDefaultTTL);
  if (request.plan.stale > 0 && engine.withoutStale.length > 0) warnOfTiersWithoutStale(engine);
  if (call.transaction) return loadPrivately(context, call, request, plainId);
  if (request.plan.force) startEarlierParts(request.id);
  else startEarlierWrites(request.id);
  return engine.trust.whenInStep(() =>
    engine.loads.getOrSet(
      call,
      bypassed(engine, call, request) ?? verified(engine, call, request, loadAlone),
    ),
  );
}

/** Inside a transaction, a forced load is only an invalidation, and no hit is verified. */
async function loadPrivately(
  context: Context,
  call: Call,
  request: LoadRequest,
  plainId: string,
): Promise<unknown> {
  const { engine } = context;
  startEarlierWrites(request.id);
  try {
    if (request.plan.force) await invalidateKey(context, call, plainId);
  } catch (error) {
    request.group?.onEnd();
    throw error;
  }
  const own = { ...request, plan: { ...request.plan, force: false }, isPrivate: true };
  return engine.trust.whenInStep(() => engine.loads.getOrSet(call, bypassed(engine, call, own) ?? own));
}

/** The request as a bypass changes it, if one covers the call. */
function bypassed({ bypasses }: Engine, call: Call, request: LoadRequest): LoadRequest | undefined {
  if (!bypasses.covers(call.scope)) return undefined;
  return { ...request, plan: withoutEntries(request.plan), isBypassed: true };
}

/** Has the request offer a fresh hit to the verifier, if any share of its hits is to be checked. */
function verified({ verifier }: Engine, call: Call, request: LoadRequest, loadAlone: LoadAlone): LoadRequest {
  const share = request.plan.verify ?? verifier.share;
  if (share === 0) return request;
  return { ...request, onFreshHit: () => verifier.offer(share, call, request, loadAlone) };
}

function run(loader: Loader<unknown>, controller: AbortController): unknown {
  const isBlind = loader.length === 0 && TAKES_NOTHING.test(Function.prototype.toString.call(loader));
  return isBlind ? (loader as () => unknown)() : loader(controller.signal);
}

/** Runs a user's loader in sight of the observer and the listeners. */
function observe(
  { engine, listeners }: Context,
  scope: string,
  keys: string[],
  loader: () => unknown,
): unknown {
  const { observer } = engine;
  if (observer === undefined && !listeners.any) return runAsLoader(loader);
  const work = (): unknown => runAsLoader(loader);
  const observed = observer
    ? () =>
        observer.loader(
          scope,
          async () => work(),
          (result) => firstErrorIn(result, keys),
        )
    : work;
  return listeners.any ? listeners.timeLoad(scope, keys, observed) : observed();
}

function firstErrorIn(result: unknown, keys: string[]): Error | undefined {
  return result instanceof Batch ? keys.map((key) => result.errorOf(key)).find(Boolean) : undefined;
}
