import {
  aTimeoutOrZero,
  checkKey,
  type Duration,
  idOf,
  type Lookup,
  readDuration,
  scopeOf,
  scopeTarget,
  tagIdOf,
  type WriteResult,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Engine } from '../engine.ts';
import { namesTags, type Plan } from '../load/plan.ts';
import type { TierHealth } from '../tiers/tier-health.ts';
import { EncodedValue } from '../write/encoded-value.ts';
import { entriesOf, keysAndIdsOf, type SetEntry } from './arguments.ts';
import {
  type AddResult,
  add,
  type IncrementResult,
  increment,
  type Place,
  take,
  type UpdateResult,
  update,
} from './atomic.ts';
import { inSlices } from './bulk/slices.ts';
import type { CacheView } from './cache-view.ts';
import { loadPlan, setPlan } from './call-options.ts';
import { contextWith } from './choice.ts';
import { CLAIM, firstClaimant } from './claims.ts';
import { CONTEXT, type Context } from './context.ts';
import type { CacheEvents } from './events.ts';
import { invalidateKey, invalidateTags, invalidateTarget } from './invalidations.ts';
import { aLoader, type Loader, loadMany, loadOne, type ManyLoader } from './loading.ts';
import { PEEK } from './memoize/keyed-call.ts';
import { memoize } from './memoize/memoize.ts';
import type { Memoized } from './memoize/memoized.ts';
import { MemoryHits } from './memory-hits.ts';
import { whenConnected } from './readiness.ts';
import { listKeys, readMany, readOne } from './reads.ts';
import { type FromFound, toLookup, toValue, toWriteResult } from './results.ts';
import { APART, transact } from './transactions.ts';
import { IN_VERSION, MEMOIZED_START } from './versions.ts';
import { renew, type Setting, set, setMany } from './writes.ts';

/** The calls of a `CacheView`, which has their types and tells what they do. */
class View implements Record<keyof CacheView, unknown> {
  readonly #context: Context;
  readonly #engine: Engine;
  readonly #scope: string;
  /** A memoized function keeps its results in a namespace, and its tags outside. */
  readonly #scopeOfLoadedTags: string;
  readonly #version: string | undefined;
  readonly #memory: MemoryHits;

  constructor(context: Context, scope: string, scopeOfLoadedTags = scope, version?: string) {
    this.#version = version;
    this.#context = context;
    this.#engine = context.engine;
    this.#scope = scope;
    this.#scopeOfLoadedTags = scopeOfLoadedTags;
    this.#memory = new MemoryHits(context, scope);
  }

  get(key: string, options?: unknown): Promise<unknown> {
    const hit = options === undefined ? this.#memory.peek(key) : undefined;
    return hit ?? this.#read('get', key, options, toValue);
  }

  lookup(key: string, options?: unknown): Promise<Lookup<unknown>> {
    return this.#read('lookup', key, options, toLookup);
  }

  has(key: string): Promise<boolean> {
    return this.#memory.peek(key)?.then(() => true) ?? this.#read('has', key, undefined, Boolean);
  }

  getMany(keys: Iterable<string>, options?: unknown): Promise<unknown[]> {
    return readMany(this.#context, this.#scope, keys, options);
  }

  set(key: string, value: unknown, options?: unknown): Promise<WriteResult> {
    return this.#write('set', key, (call) => {
      const id = idOf(this.#scope, key);
      return set(this.#context, call, this.#settingOf(call, id, value, setPlan('set', this.#scope, options)));
    });
  }

  setMany(entries: Iterable<SetEntry>, options?: unknown): Promise<WriteResult> {
    return this.#write('setMany', undefined, (call) => {
      const common = setPlan('setMany', this.#scope, options);
      const settings = entriesOf(entries, options).map((one) => {
        const id = idOf(this.#scope, one.key);
        const plan = one.options === options ? common : setPlan('setMany', this.#scope, one.options);
        return this.#settingOf(call, id, one.value, plan);
      });
      return setMany(this.#context, call, settings);
    });
  }

  setTTL(key: string, ttl: Duration): Promise<WriteResult> {
    return this.#write('setTTL', key, (call) => {
      const id = idOf(this.#scope, key);
      const ms = readDuration(ttl, 'ttl');
      return ms > 0 ? renew(this.#context, call, id, ms) : invalidateKey(this.#context, call, id);
    });
  }

  delete(key: string): Promise<WriteResult> {
    return this.#write('delete', key, (call) => invalidateKey(this.#context, call, idOf(this.#scope, key)));
  }

  deleteMany(keys: Iterable<string>): Promise<WriteResult> {
    return this.#write('deleteMany', undefined, (call) => {
      const { ids } = keysAndIdsOf(this.#scope, keys);
      const deleteAt = (index: number): Promise<unknown> =>
        invalidateKey(this.#context, call, ids[index] as string);
      return inSlices(this.#context, ids, deleteAt, { writes: true });
    });
  }

  deleteByTag(...tags: string[]): Promise<WriteResult> {
    return this.#write('deleteByTag', undefined, (call) => {
      const tagIds = tags.map((tag) => tagIdOf(this.#scope, tag));
      return invalidateTags(this.#context, call, this.#scope, tagIds, 'delete');
    });
  }

  expire(key: string): Promise<WriteResult> {
    return this.#write('expire', key, (call) =>
      invalidateKey(this.#context, call, idOf(this.#scope, key), 'expire'),
    );
  }

  expireByTag(...tags: string[]): Promise<WriteResult> {
    return this.#write('expireByTag', undefined, (call) => {
      const tagIds = tags.map((tag) => tagIdOf(this.#scope, tag));
      return invalidateTags(this.#context, call, this.#scope, tagIds, 'expire');
    });
  }

  clear(): Promise<WriteResult> {
    return this.#write('clear', undefined, (call) =>
      invalidateTarget(this.#context, call, scopeTarget(this.#scope)),
    );
  }

  bypass(duration: Duration): Promise<WriteResult> {
    return this.#write('bypass', undefined, (call) => {
      const ms = aTimeoutOrZero(duration, 'the duration of a bypass');
      return this.#engine.trust.whenInStep(() => this.#engine.bypasses.set(call, this.#scope, ms));
    });
  }

  getOrSet(key: string, loader: Loader<unknown>, options?: unknown): Promise<unknown> {
    try {
      const plan = loadPlan('getOrSet', this.#scopeOfLoadedTags, options);
      aLoader(loader, 'loader');
      const isPlain = !plan.schema && !plan.force && !namesTags(plan) && !plan.signal?.aborted;
      const hit =
        isPlain && this.#version === undefined
          ? this.#memory.peekWithLoader(key, plan.refreshAhead, plan.verify)
          : undefined;
      return hit ?? loadOne(this.#context, this.#scope, key, loader, plan, this.#version);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  getOrSetMany(keys: Iterable<string>, loader: ManyLoader<unknown>, options?: unknown): Promise<unknown[]> {
    return loadMany(this.#context, this.#scope, keys, loader, options);
  }

  memoize(name: string, fn: unknown, options?: unknown): Memoized<unknown[], unknown> {
    checkKey(name, 'the name of a memoized function');
    const scope = scopeOf(this.#scope, MEMOIZED_START + name);
    return memoize(name, new ViewClass(this.#context, scope, this.#scope), fn, options);
  }

  increment(key: string, by: number = 1, options?: unknown): Promise<IncrementResult> {
    return increment(this.#placeOf(key), by, options);
  }

  add(key: string, value: unknown, options?: unknown): Promise<AddResult> {
    return add(this.#placeOf(key), value, options);
  }

  take(key: string): Promise<unknown> {
    return take(this.#placeOf(key));
  }

  update(key: string, fn: unknown, options?: unknown): Promise<UpdateResult<unknown>> {
    return update(this.#placeOf(key), fn, options);
  }

  keys(): AsyncGenerator<string, void, undefined> {
    return listKeys(this.#context, this.#scope);
  }

  namespace(name: string): CacheView {
    return new ViewClass(this.#context, scopeOf(this.#scope, name));
  }

  with(options: unknown): CacheView {
    return new ViewClass(contextWith(this.#context, options), this.#scope);
  }

  transaction(fn: unknown): Promise<unknown> {
    return transact(this.#context, fn);
  }

  ready(): Promise<TierHealth[]> {
    const health = (): TierHealth[] => this.#engine.health();
    return this.#context.perform(
      'ready',
      this.#scope,
      undefined,
      (call) => whenConnected(this.#engine, call),
      health,
    );
  }

  on<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this {
    this.#context.listeners.add(event, this.#scope, listener);
    return this;
  }

  off<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this {
    this.#context.listeners.remove(event, this.#scope, listener);
    return this;
  }

  get [CONTEXT](): Context {
    return this.#context;
  }

  [CLAIM](claimant: unknown): unknown {
    return firstClaimant(this.#engine, this.#scope + (this.#version ?? ''), claimant);
  }

  [APART](): CacheView {
    return new ViewClass(
      Object.assign(contextWith(this.#context, {}), { ignoresTransactions: true }),
      this.#scope,
    );
  }

  [IN_VERSION](version: string): CacheView {
    return new ViewClass(this.#context, this.#scope, this.#scopeOfLoadedTags, version);
  }

  [PEEK](key: string, verify: number | undefined): Promise<unknown> | undefined {
    return this.#version === undefined ? this.#memory.peekWithLoader(key, 0, verify) : undefined;
  }

  #read<Result>(
    operation: string,
    key: string,
    options: unknown,
    toResult: FromFound<Result>,
  ): Promise<Result> {
    return readOne(this.#context, operation, this.#scope, key, options, toResult);
  }

  #write(
    operation: string,
    key: string | undefined,
    work: (call: Call) => Promise<unknown>,
  ): Promise<WriteResult> {
    return this.#context.perform(operation, this.#scope, key, work, toWriteResult);
  }

  #settingOf(call: Call, id: string, value: unknown, plan: Plan): Setting {
    this.#engine.tags.checkCodecs(plan.tagIds);
    return { id, value: new EncodedValue(call.usedAmong(this.#engine.tiers, id), id, value), plan };
  }

  #placeOf(key: string): Place {
    return { context: this.#context, scope: this.#scope, key };
  }
}

/** The class, with the types that users see. */
export const ViewClass = View as unknown as new (...parts: unknown[]) => CacheView;
