// `getOrSet` and `getOrSetMany`, from their arguments to the requests for `Loads`.
import { aFunction, all, idOf } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { LoadGroup } from '../load/load-group.ts';
import type { Plan } from '../load/plan.ts';
import type { LoadRequest } from '../load/request.ts';
import { idsOf } from './arguments.ts';
import { loadPlan } from './call-options.ts';
import type { Context } from './context.ts';
import { itself } from './results.ts';

/** Gets the value of a key that is missing. The signal aborts at `loadTimeout`, and when the cache closes. */
export type Loader<T> = (signal: AbortSignal) => T | PromiseLike<T>;

/** Gets the missing keys. Gives their values in that order, or by key. */
export type ManyLoader<T> = (
  keys: string[],
  signal: AbortSignal,
) => readonly T[] | ReadonlyMap<string, T> | PromiseLike<readonly T[] | ReadonlyMap<string, T>>;

export const aLoader = aFunction<(...args: unknown[]) => unknown>();

export function loadOne(
  context: Context,
  scope: string,
  key: string,
  loader: Loader<unknown>,
  plan: Plan,
): Promise<unknown> {
  const request: LoadRequest = {
    id: idOf(scope, key),
    key,
    plan,
    load: (signal) => observe(context, scope, [key], () => loader(signal)),
    onLook: tellerOfReads(context, scope, key),
  };
  return context.perform('getOrSet', key, (call) => load(context, call, request), itself);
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
    const group = new LoadGroup((missing, signal) =>
      observe(context, scope, missing, () => loadAll([...missing], signal)),
    );
    const requests = idsOf(scope, keys).map(([key, id]) => ({
      id,
      key,
      plan,
      onLook: tellerOfReads(context, scope, key),
      ...group.member(key),
    }));
    return all(requests.map((request) => load(context, call, request)));
  };
  return context.perform('getOrSetMany', undefined, work, itself);
}

function load({ engine }: Context, call: Call, request: LoadRequest): Promise<unknown> {
  if (request.plan.tagIds) engine.tags.checkCodecs();
  return engine.trust.whenInStep(() => engine.loads.getOrSet(call, request));
}

function tellerOfReads({ listeners }: Context, scope: string, key: string): LoadRequest['onLook'] {
  return listeners.any ? (hit) => listeners.tellRead(scope, key, hit) : undefined;
}

/** Runs a user's loader in sight of the observer and the listeners. */
function observe({ engine, listeners }: Context, scope: string, keys: string[], run: () => unknown): unknown {
  const { observer } = engine;
  const observed = observer ? () => observer.loader(async () => run()) : run;
  return listeners.any ? listeners.timeLoad(scope, keys, observed) : observed();
}
