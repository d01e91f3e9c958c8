// The atomic calls, from their arguments to their results.
import { aFunction, InvalidValueError, idOf, kindOf, type WriteResult } from '@tierfall/core';
import type { AtomicRequest } from '../atomic/atomic-calls.ts';
import type { Call } from '../call/call.ts';
import type { Plan } from '../load/plan.ts';
import { startEarlierParts } from './bulk/backlog.ts';
import { incrementPlan, setPlan } from './call-options.ts';
import type { Context } from './context.ts';
import { itself, withWarning } from './results.ts';

/** What `increment` resolves to. */
export interface IncrementResult extends WriteResult {
  /** The counter after this call. */
  readonly value: number;
  /** The milliseconds that the counter has left, or `Infinity`. */
  readonly ttl: number;
}

/** What `add` resolves to. */
export interface AddResult extends WriteResult {
  /** Whether this call stored its value. If not, the key had one. */
  readonly added: boolean;
}

/** What `update` resolves to. */
export interface UpdateResult<T> extends WriteResult {
  /** The key's value after this call. */
  readonly value: T;
}

/** Where an atomic call is made. */
export interface Place {
  readonly context: Context;
  readonly scope: string;
  readonly key: string;
}

export function increment(place: Place, by: unknown, options: unknown): Promise<IncrementResult> {
  const work = (call: Call): Promise<{ value: number; ttl: number }> => {
    const request = requestOf(place, call, incrementPlan(place.scope, options));
    if (typeof by !== 'number' || !Number.isFinite(by)) {
      const given = typeof by === 'number' ? by : kindOf(by);
      throw new InvalidValueError(`by is ${given}: pass a finite number, as in increment(key, 1, { ttl })`);
    }
    const { trust, atomics } = place.context.engine;
    return trust.whenInStep(() => atomics.increment(request, by));
  };
  return place.context.perform('increment', place.scope, place.key, work, withWarning);
}

export function add(place: Place, value: unknown, options: unknown): Promise<AddResult> {
  const work = (call: Call): Promise<boolean> => {
    const request = requestOf(place, call, setPlan('add', place.scope, options));
    const { trust, atomics } = place.context.engine;
    const encoded = atomics.encode(request, value);
    return trust.whenInStep(() => atomics.add(request, encoded));
  };
  return place.context.perform('add', place.scope, place.key, work, (added, warning) =>
    withWarning({ added }, warning),
  );
}

export function take(place: Place): Promise<unknown> {
  const work = (call: Call): Promise<unknown> => {
    const request = requestOf(place, call, setPlan('take', place.scope, undefined));
    const { trust, atomics } = place.context.engine;
    return trust.whenInStep(() => atomics.take(request));
  };
  return place.context.perform('take', place.scope, place.key, work, itself);
}

export function update(place: Place, fn: unknown, options: unknown): Promise<UpdateResult<unknown>> {
  const work = (call: Call): Promise<unknown> => {
    const request = requestOf(place, call, setPlan('update', place.scope, options));
    const change = aFunction<(current: unknown) => unknown>()(fn, 'the function of update');
    const { trust, atomics } = place.context.engine;
    return trust.whenInStep(() => atomics.update(request, change));
  };
  return place.context.perform('update', place.scope, place.key, work, (value, warning) =>
    withWarning({ value }, warning),
  );
}

function requestOf({ context, scope, key }: Place, call: Call, plan: Plan): AtomicRequest {
  const id = idOf(scope, key);
  context.engine.tags.checkCodecs(plan.tagIds);
  context.engine.atomics.checkSupport(call, id);
  startEarlierParts(id);
  return { call, id, plan, require: context.require };
}
