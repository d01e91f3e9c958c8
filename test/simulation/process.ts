import {
  CacheError,
  epochIdOf,
  type MultiCacheWarning,
  type Store,
  StoreAdapter,
  scopeTarget,
  tagIdOf,
  type WriteResult,
} from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { type CacheView, MultiCacheAdapter, type TierAdapter, type TierList } from '@tierfall/multicache';
import { engineBehind } from '../../packages/multicache/src/operator/operator.ts';
import { Repair } from '../../packages/multicache/src/repair/repair.ts';
import { Polls } from '../../packages/multicache/src/sync/polls.ts';
import { useClock } from './clocks.ts';
import { CONFINED, FAR_MS, informs, type Nesting } from './layouts.ts';
import { type Model, type Read, type Source, SYNC_MS, type Write } from './model.ts';
import { Inbox, type Link } from './network.ts';
import type { Progress } from './progress.ts';
import { SimulatedHub } from './simulated-hub.ts';
import {
  LASTING_MS,
  type LoadMode,
  type LoadSpec,
  type LoadTerms,
  listedTagOf,
  MAX_SKEW_MS,
  mayEndValue,
  perishesIn,
  simulateLoad,
  windowOf,
} from './simulated-load.ts';
import { SimulatedServer } from './simulated-server.ts';
import { SimulatedStore } from './simulated-store.ts';
import { SimulatedThirdParty } from './simulated-third-party.ts';

// The simulated network has no sockets, and a wait for the real event loop would make no two runs alike.
Polls.prototype.isRecent = () => true;
Polls.prototype.next = async () => {};

export const COUNTER = 'count';
/** The key by which a run's end checks that writes count. */
export const LAST = 'last';
/** This key is only ever loaded, and so is its tag. */
export const UNWRITTEN = 'c';

class SimulatedAdapter extends StoreAdapter {
  constructor(name: string, store: Store, background: boolean) {
    super({ store, settings: { defaultName: name, background } });
  }
}

/** How each process builds its cache. */
export interface Setup {
  readonly nesting: Nesting;
  readonly memory: 'on top' | 'at the bottom';
  readonly maxDebts: number;
  readonly sync?: boolean;
  readonly replicaLag?: number;
  readonly maxConcurrentLoads?: number | undefined;
  readonly background?: 'near' | 'far' | undefined;
  readonly views?: number | undefined;
  /** Each link's longest delay is drawn from these. */
  readonly delays: readonly number[];
}

export interface Surroundings extends Setup {
  readonly model: Model;
  readonly progress: Progress;
  /** By tier name, in priority order. */
  readonly servers: Map<string, SimulatedServer>;
  random(): number;
  /** The processes that are running now. */
  fleet(): SimulatedProcess[];
}

/** A cache that takes calls, and the process that the model counts them to. */
interface Caller {
  readonly cache: MultiCacheAdapter;
  readonly id: number;
  readonly hasMemory: boolean;
}

/** One application process. It tells the model of each write, and rejects a read that the model forbids. */
export class SimulatedProcess {
  readonly cache: MultiCacheAdapter;
  readonly links = new Map<string, Link>();
  /** Each call goes to one of these, at random: the cache, and a nested one that has all the shared tiers. */
  readonly callers: Caller[];
  /** Its timers and calls. They wait while the process is paused, and then come before its sockets are read. */
  readonly timers = new Inbox({ receive: (work) => this.#run(work) });
  /** How far its clock is ahead. */
  readonly skew: number;
  readonly #sockets = new Inbox({ receive: (work) => this.#run(work) });
  readonly #warnings: MultiCacheWarning[] = [];
  readonly #model: Model;
  readonly #progress: Progress;
  readonly #random: () => number;
  readonly #hearsWrites: boolean;
  readonly #surroundings: Surroundings;
  #pauses = 0;
  #staleAnswers = 0;

  constructor(id: number, hasMemory: boolean, skew: number, surroundings: Surroundings) {
    const { model, progress, servers, nesting, maxDebts, sync, delays, random } = surroundings;
    this.#surroundings = surroundings;
    this.#model = model;
    this.#progress = progress;
    this.#random = random;
    this.#hearsWrites = sync !== false && [...servers.values()].some(({ kind }) => informs(kind));
    this.skew = skew;
    if (skew !== 0) model.skewMs = MAX_SKEW_MS;
    useClock(skew);
    // A backfill into a third-party tier may land over another process's write, so a shared one stays the last.
    const isMemoryOnTop =
      surroundings.memory === 'on top' || [...servers.values()].at(-1)?.kind === 'third-party';
    const over = (local: TierAdapter | false, ...tiers: TierList<TierAdapter>): MultiCacheAdapter => {
      const inOrder = isMemoryOnTop ? [local, ...tiers] : [...tiers, local];
      const cache = new MultiCacheAdapter(inOrder, {
        onWarning: (warning) => this.#warnings.push(warning),
        maxDebts,
        sync,
        replicaLag: surroundings.replicaLag,
        maxConcurrentLoads: surroundings.maxConcurrentLoads,
      });
      cache.on('stale', ({ key, cause }) => {
        this.#staleAnswers++;
        if (cause === 'error') progress.noteFallback(cache, key);
      });
      const { heartbeat, repair } = engineBehind(cache);
      repair.owe = (call, tier, target, dueInMs) => {
        // A fill that hangs on a third-party tier cannot be called back.
        if (tier.shared && tier.store.leases) progress.noteDebt(target);
        return Repair.prototype.owe.call(repair, call, tier, target, dueInMs);
      };
      const beat = heartbeat.beat.bind(heartbeat);
      heartbeat.beat = () => this.timers.receive(beat);
      return cache;
    };
    const memory = hasMemory && new MemoryAdapter();
    const shared = [...servers].map(([name, server]) => this.#connect(name, server));
    for (const [name, { latency }] of this.links) {
      const most = this.#anyOf(delays);
      latency.set(this.#anyOf([0, most >> 1]), most);
      if (surroundings.background === 'far' && name !== 'primary') latency.set(FAR_MS);
    }

    if (nesting === 'none' || nesting === 'the primary') {
      this.cache = over(memory, nesting === 'none' ? shared[0] : over(false, shared[0]), ...shared.slice(1));
      this.callers = [{ cache: this.cache, id, hasMemory }];
    } else {
      const hasAll = nesting === 'all tiers';
      const inner = over(hasAll && memory, ...shared);
      this.cache = over(!hasAll && memory, inner);
      // Memory that the inner cache lacks hears of its writes as of another process's.
      this.callers = [
        { cache: this.cache, id, hasMemory },
        { cache: inner, id: hasAll || !hasMemory ? id : id + 0.5, hasMemory: hasAll && hasMemory },
      ];
    }
  }

  get(key: string): Promise<unknown> {
    return this.#read(key, (caller) => this.#viewFor(caller, key).view.get(key));
  }

  getOrSet(
    key: string,
    tag?: string,
    ttl = LASTING_MS,
    loadMs = 0,
    mode: LoadMode = 'plain',
    terms: LoadTerms = {},
  ): Promise<unknown> {
    return this.#load({ ...terms, key, tag, ttl, loadMs, mode }, false);
  }

  #load(spec: LoadSpec, isInner: boolean): Promise<unknown> {
    const { key, ttl, loadMs } = spec;
    const [model, progress, hearsWrites] = [this.#model, this.#progress, this.#hearsWrites];
    if (spec.mode === 'forced') progress.noteWritten(key);
    // Its loader may run on for others after the call has timed out.
    const end = mayEndValue(spec) ? progress.noteReason(key, loadMs + perishesIn(ttl)) : undefined;
    const call = (caller: Caller): Promise<unknown> => {
      const judge = this.#beginRead(caller, key, listedTagOf(spec));
      const inner = { key: UNWRITTEN, tag: undefined, ttl: LASTING_MS, loadMs: 10, mode: 'plain' } as const;
      const noteViolation = (error: unknown): unknown => progress.violations.push(error as Error);
      const own = {
        view: this.#viewFor(caller, key).view,
        judgePrevious: (value: unknown) => void (async () => judge(value, Infinity))().catch(noteViolation),
        loadAnother: async () =>
          key !== UNWRITTEN && progress.isLimited && this.#load(inner, true).catch(noteViolation),
      };
      return simulateLoad({ ...caller, ...own, model, progress, hearsWrites, isInner }, spec);
    };
    return this.#read(key, call, listedTagOf(spec), windowOf(spec)).finally(end);
  }

  async set(key: string, tag?: string, ttl = 60_000): Promise<void> {
    const span: Source['span'] = { startedAtTime: performance.now() };
    const source: Source = { key, tag, madeAt: Infinity, lateFrom: this.callers[0]?.id, span };
    const value = this.#model.made(source);
    const write = await this.#write(
      `set ${value}`,
      (cache) => cache.set(key, value, { ttl, tags: tag ? [tag] : [] }),
      (older) => older.key === key,
      { key, tag, ttl },
    );
    source.madeAt = this.#model.step();
    span.resolvedAtTime = performance.now();
    if (write && !write.wasPartial) source.lateFrom = undefined;
  }

  async add(key: string, tag?: string, ttl = 60_000): Promise<void> {
    const source: Source = { key, tag, madeAt: Infinity, lateFrom: undefined };
    const value = this.#model.made(source);
    const add = async (cache: CacheView): Promise<WriteResult | undefined> => {
      const result = await cache.add(key, value, { ttl, tags: tag ? [tag] : [] });
      return result.added ? result : undefined;
    };
    await this.#write(`add ${value}`, add, (older) => older.key === key, { key, tag, ttl });
    source.madeAt = this.#model.step();
  }

  async take(key: string): Promise<unknown> {
    let value: unknown;
    const take = async (cache: CacheView, caller: Caller): Promise<WriteResult> => {
      const [judge, seen] = [this.#beginRead(caller, key), this.#warnings.length];
      value = await cache.take(key);
      judge(value);
      // A take resolves to the bare value. So its failed tiers are read from the warnings of all takes since it began.
      const failures = this.#warnings
        .slice(seen)
        .flatMap((one) => (one.operation === 'take' ? one.failures : []));
      return { warning: { failures } as never };
    };
    this.#consume(await this.#write(`take ${key}`, take, (older) => older.key === key, { key }), value);
    return value;
  }

  /** With no `ms`, its function is not async. */
  async update(key: string, ms?: number): Promise<void> {
    const sources: Source[] = [];
    let used: unknown;
    const update = async (cache: CacheView, caller: Caller): Promise<WriteResult> => {
      const judge = this.#beginRead(caller, key);
      const result = await cache.update<string>(key, (current) => {
        const parent = this.#model.sourceOf(current);
        const source = { key, tag: parent?.tag, madeAt: Infinity, lateFrom: undefined, parent };
        const value = this.#model.made(source);
        sources.push(source);
        used = current;
        return ms === undefined ? value : new Promise((resolve) => setTimeout(resolve, ms, value));
      });
      judge(used);
      return result;
    };
    this.#consume(await this.#write(`update ${key}`, update, (older) => older.key === key, { key }), used);
    for (const source of sources) source.madeAt = this.#model.step();
  }

  /** Each call adds a bit of its own, so a counter's value tells which calls it has counted, and how often. */
  async increment(bit: number): Promise<number | undefined> {
    let value: number | undefined;
    const increment = async (cache: CacheView): Promise<WriteResult> => {
      const result = await cache.increment(COUNTER, 2 ** bit);
      value = result.value;
      return result;
    };
    const write = await this.#write(`increment ${bit}`, increment, () => false, { key: COUNTER });
    if (value === undefined) return undefined;
    if (Math.floor(value / 2 ** bit) % 2 === 0)
      throw new Error(`applied twice: increment ${bit} gave ${value}`);
    this.#consume(write, value - 2 ** bit || undefined);
    return value;
  }

  setTTL(key: string, ttl: number): Promise<unknown> {
    return this.#write(
      `setTTL ${key}`,
      (cache) => cache.setTTL(key, ttl),
      () => false,
      { key, ttl },
    );
  }

  delete(key: string, how: 'delete' | 'expire' = 'delete'): Promise<unknown> {
    return this.#write(
      `${how} ${key}`,
      (cache) => cache[how](key),
      (older) => older.key === key,
      { key },
    );
  }

  deleteByTag(tag: string, how: 'deleteByTag' | 'expireByTag' = 'deleteByTag'): Promise<unknown> {
    return this.#write(
      `${how} ${tag}`,
      (cache) => cache[how](tag),
      (older) => older.tag === tag,
      { tag },
    );
  }

  clear(): Promise<unknown> {
    return this.#write(
      'clear',
      (cache) => cache.clear(),
      () => true,
      {},
    );
  }

  pause(ms: number): void {
    const releases = [this.timers.hold(), this.#sockets.hold()];
    this.#pauses++;
    setTimeout(() => {
      this.#pauses--;
      for (const release of releases) release();
    }, ms);
  }

  kill(): void {
    for (const link of this.links.values()) link.cut(Infinity);
  }

  #run(work: () => void): void {
    useClock(this.skew);
    work();
  }

  #connect(name: string, server: SimulatedServer): TierAdapter {
    const background = this.#surroundings.background !== undefined && this.links.size > 0;
    if (server.kind === 'hub') {
      const link = new SimulatedHub(server, this.#random, this.#sockets);
      this.links.set(name, link);
      return new SimulatedAdapter(name, link.store, background);
    }
    if (server.kind !== 'third-party') {
      const store = new SimulatedStore(server, this.#random, this.#sockets);
      this.links.set(name, store);
      return new SimulatedAdapter(name, store, background);
    }
    // One on top is backfilled, so it is the process's own.
    const isOwn = this.links.size === 0;
    const tier = new SimulatedThirdParty(
      name,
      isOwn ? new SimulatedServer('third-party') : server,
      this.#random,
    );
    this.links.set(name, tier);
    return tier;
  }

  #anyOf<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.#random() * choices.length)] as T;
  }

  #startOf({ id }: Caller): Omit<Read, 'tiers'> {
    return { process: id, startedAt: this.#model.step(), startedAtTime: performance.now() };
  }

  /** Resolves to nothing if the call failed, or resolved to nothing. */
  async #write(
    name: string,
    call: (cache: CacheView, caller: Caller) => Promise<WriteResult | undefined>,
    replaces: (older: Source) => boolean,
    { key, tag, ttl = LASTING_MS }: { key?: string; tag?: string | undefined; ttl?: number },
  ): Promise<Write | undefined> {
    const caller = this.#anyOf(this.callers);
    const start = this.#startOf(caller);
    const isAtomic = /^(add|take|update|increment)/.test(name);
    const whole = tag ? epochIdOf('') : scopeTarget('');
    this.#progress.noteWritten(key ?? whole, ...(tag ? [tagIdOf('', tag)] : []));
    const ends = [
      this.#progress.noteReason(tag ? undefined : key, perishesIn(ttl)),
      this.#progress.noteCall(name, undefined, isAtomic),
    ];
    const { view, requiresAll } = this.#viewFor(caller, key, isAtomic);
    const result = await call(view, caller).catch(allowFailure);
    for (const end of ends) end();
    if (result === undefined) return undefined;
    const failed = result.warning?.failures.map(({ tier }) => tier) ?? [];
    const reached = [...this.links.keys()].filter((tier) => !failed.includes(tier));
    const waitedForAll = !this.#surroundings.background || requiresAll || (isAtomic && view === caller.cache);
    const write = {
      ...start,
      name,
      resolvedAt: this.#model.step(),
      resolvedAtTime: performance.now(),
      tiers: new Set(waitedForAll ? reached : reached.slice(0, 1)),
      told: new Set<number>(),
      wasPartial: failed.length > 0,
      isRemoval: /^(delete|expire|clear)/.test(name),
      leavesStale: name.startsWith('expire'),
      replaces,
    };
    this.#model.wrote(write);
    if (!waitedForAll && !write.wasPartial) this.#noteWhoHears(write);
    return write;
  }

  #noteWhoHears({ told }: Write): void {
    const lineOf = (process: SimulatedProcess): unknown => {
      const { subscription, isStalled } = process.links.get('primary') as Link;
      const isUp = process.cache.health().some(({ name, state }) => name === 'primary' && state !== 'down');
      return isUp && !isStalled && process.#pauses === 0 && subscription?.hears && subscription;
    };
    for (const process of this.#surroundings.fleet()) {
      const line = lineOf(process);
      setTimeout(
        () => line && line === lineOf(process) && told.add((process.callers[0] as Caller).id),
        SYNC_MS,
      );
    }
  }

  /** In a run with views, the confined key always gets its own, and other keys get any. */
  #viewFor(
    { cache, hasMemory }: Caller,
    key?: string,
    isAtomic = false,
  ): { view: CacheView; requiresAll?: boolean } {
    const { views } = this.#surroundings;
    if (views === undefined || key === LAST) return { view: cache };
    const [names, memory] = [[...this.links.keys()], hasMemory ? ['memory'] : []];
    const own = names[views % names.length] as string;
    const choices = key === CONFINED ? [[own], [own, ...memory]] : isAtomic ? [[]] : [[], [], [own], memory];
    const tiers = this.#anyOf(choices);
    if (tiers.length === 0) {
      const requiresAll = this.#random() < 0.2;
      return { view: requiresAll ? cache.with({ require: 'all' }) : cache, requiresAll };
    }
    // What a view has stored need not serve a call that reads other tiers.
    this.#progress.noteReason(key);
    return { view: cache.with({ tiers }) };
  }

  #consume(write: Write | undefined, value: unknown): void {
    const violation = write && value !== undefined && this.#model.consumed(write, value);
    if (violation) throw new Error(violation);
  }

  async #read(
    key: string,
    call: (caller: Caller) => Promise<unknown>,
    tag?: string,
    staleMs = 0,
  ): Promise<unknown> {
    const [caller, staleBefore] = [this.#anyOf(this.callers), this.#staleAnswers];
    const judge = this.#beginRead(caller, key, tag);
    const end = this.#progress.noteCall(`a read of ${key}`, key);
    const value = await call(caller).catch(allowFailure);
    end();
    judge(value, this.#staleAnswers > staleBefore ? staleMs : 0);
    return value;
  }

  /** Returns a function for the read's end, which throws if the model forbids its value. */
  #beginRead(caller: Caller, key: string, tag?: string): (value: unknown, staleMs?: number) => void {
    const start = this.#startOf(caller);
    const inService = caller.cache
      .health()
      .filter(({ name, state }) => state !== 'down' && !this.links.get(name)?.isStalled);
    const subscriptions = inService.map(({ name }) => [name, this.links.get(name)?.subscription] as const);
    return (value, staleMs = 0) => {
      const tiers = subscriptions
        .filter(([name, connection]) => connection?.hears && !this.links.get(name)?.isStalled)
        .map(([name]) => name);
      const violation = this.#model.judge({ ...start, tiers, tag, staleMs }, key, value);
      if (violation) throw new Error(violation);
    };
  }
}

/** Every tier may fail a call, and an atomic one may give up on a busy key. */
function allowFailure(error: unknown): undefined {
  if (!(error instanceof CacheError && ['MULTI_CACHE_ERROR', 'CONFLICT'].includes(error.code))) throw error;
}
