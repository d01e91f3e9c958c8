import {
  InvalidValueError,
  isThenable,
  KeyedQueue,
  kindOf,
  LEASE_MS,
  type Lifetime,
  quote,
  type Tokens,
  within,
} from '@tierfall/core';
import type { Call, Requirement } from '../call/call.ts';
import type { Loads } from '../load/loads.ts';
import type { Plan } from '../load/plan.ts';
import { runAsLoader } from '../load/slot.ts';
import { WALKS } from '../read/walks.ts';
import type { Tags } from '../tags/tags.ts';
import type { Tier } from '../tiers/tier.ts';
import { EncodedValue, shareLeftBy } from '../write/encoded-value.ts';
import { meets } from '../write/requirement.ts';
import { cannotDecide, conflict, decidersOf, type Lock, type LockParts } from './lock.ts';
import { isValid, NewState, type State } from './state.ts';
import { type Decided, type Step, Turns } from './turns.ts';

const MAX_UPDATE_RUNS = 10;

/** One atomic call, with its arguments checked. */
export interface AtomicRequest {
  readonly call: Call;
  readonly id: string;
  readonly plan: Plan;
  readonly require: Requirement;
}

/** `increment`, `add`, `take` and `update`: what each makes of the state that its lock finds. */
export class AtomicCalls {
  readonly #parts: LockParts;
  readonly #loads: Loads;
  readonly #tags: Tags;
  readonly #deciders: Tier[];
  readonly #turns: Turns;
  /** While an update's function runs, this cache's other updates of its key wait here, and hold up no read. */
  readonly #updates = new KeyedQueue();

  constructor(parts: LockParts, loads: Loads, tags: Tags) {
    this.#parts = parts;
    this.#loads = loads;
    this.#tags = tags;
    this.#deciders = decidersOf(parts.stack);
    this.#turns = new Turns(parts);
  }

  /** Throws if the cache has shared tiers, and none that the call uses grants leases. */
  checkSupport(call: Call, id: string): void {
    if (call.usedAmong(this.#deciders, id).length > 0) return;
    const { tiers, shared } = this.#parts.stack;
    const used = call.caller.chosen ? call.usedAmong(tiers, id) : shared;
    throw cannotDecide(used.map(({ name }) => quote(name)).join(' and '), call.caller.chosen !== undefined);
  }

  /** Throws if the value fits in none of the tiers that the call locks. */
  encode({ call, id }: AtomicRequest, value: unknown): EncodedValue {
    return new EncodedValue(call.usedAmong(this.#deciders, id), id, value);
  }

  increment(request: AtomicRequest, by: number): Promise<{ value: number; ttl: number }> {
    const start = (): NewState => new NewState(this.encode(request, 0), this.#lifetimeOf(request), undefined);
    const decide: Step<{ value: number; ttl: number }>['decide'] = (current) => {
      const value = sumOf(current ? current.value() : 0, by);
      const next = new NewState(
        this.encode(request, value),
        current ?? this.#lifetimeOf(request),
        current?.tokens,
      );
      return { result: { value, ttl: this.#remainingTTL(request, next) }, next };
    };
    return this.#share(request, { kind: 'increment', decide, count: { by, start } });
  }

  add(request: AtomicRequest, encoded: EncodedValue): Promise<boolean> {
    let tokens: Tokens | undefined;
    const ready = this.#tokensFor(request)?.then((fetched) => {
      tokens = fetched;
    });
    const decide: Step<boolean>['decide'] = (current) =>
      current
        ? { result: false }
        : { result: true, next: new NewState(encoded, this.#lifetimeOf(request), tokens) };
    return this.#share(request, { kind: 'add', decide, ready });
  }

  /** A miss is removed too: the key may have a stale entry, a load under way, or a copy in some memory. */
  take(request: AtomicRequest): Promise<unknown> {
    return this.#share(request, {
      kind: 'take',
      decide: (current) => ({ result: current?.value(), next: null }),
    });
  }

  async update(request: AtomicRequest, change: (current: unknown) => unknown): Promise<unknown> {
    for (let runs = 0; runs < MAX_UPDATE_RUNS; runs++) {
      const decided = await new Promise<Decided<State | undefined> | undefined>((resolve) => {
        // A function that hangs blocks the key's other updates for `LEASE_MS` at most.
        this.#updates.hold(request.id, async () => {
          const run = this.#runUpdate(request, change);
          resolve(run);
          await within(LEASE_MS, run).catch(() => {});
        });
      });
      if (decided === undefined) continue;
      await this.#extendTags(request, decided.result);
      return this.#checked(request, decided)?.value();
    }
    throw conflict(`the key changed while the function ran, ${MAX_UPDATE_RUNS} times in a row`);
  }

  /**
   * Resolves to nothing if the key changed. An async function may itself use the key, so this call gives up its turn on
   * the key while the function runs. It keeps the lock, which holds other atomic calls back and detects any write.
   */
  async #runUpdate(
    request: AtomicRequest,
    change: (current: unknown) => unknown,
  ): Promise<Decided<State | undefined> | undefined> {
    const { call, id, plan } = request;
    const fetching = this.#tokensFor(request);
    let lock: Lock | undefined;
    const store = async (held: Lock, value: unknown): Promise<Decided<State | undefined> | undefined> => {
      const { current } = held;
      if (value === undefined) return { result: current, missed: [] };
      if (current && !(await isValid(this.#parts.reader, call, current))) return undefined;
      const lifetime = (plan.ttl === undefined && current) || this.#lifetimeOf(request);
      const next = new NewState(this.encode(request, value), lifetime, (await fetching) ?? current?.tokens);
      const missed = await held.settle(next);
      return missed && { result: next, missed };
    };
    try {
      const { storing } = await this.#turns.take(id, 'update', async () => {
        await fetching;
        const held = await this.#turns.lock(call, id, 'update');
        lock = held;
        const given = runAsLoader(() => change(held.current?.value()));
        if (!isThenable(given)) return { storing: await store(held, given) };
        return {
          storing: Promise.resolve(given).then((value) => store(held, value)),
        };
      });
      return await storing;
    } finally {
      await lock?.release();
    }
  }

  async #share<Result>(
    request: AtomicRequest,
    { kind, decide, ready, count }: Omit<Step<Result>, 'call'>,
  ): Promise<Result> {
    const { call, id } = request;
    return this.#checked(request, await this.#turns.share(id, { kind, call, decide, ready, count }));
  }

  #checked<Result>({ call, require }: AtomicRequest, { result, missed }: Decided<Result>): Result {
    if (!meets(require, this.#parts.stack.tiers, missed, call)) throw call.toError();
    return result;
  }

  /**
   * Reads the tags' tokens from the shared tiers. Memory may still have one that another process has invalidated: an
   * entry that recorded it would be a miss at once, and a second `add` would win too.
   */
  #tokensFor({ call, plan }: AtomicRequest): Promise<Tokens> | undefined {
    return (
      plan.tagIds && this.#loads.tokens.forWrite(call, plan, this.#tags.watch(plan.tagIds), WALKS.sharedToken)
    );
  }

  /** Makes the tags outlive the entry, if an update changed its TTL but not its tags, or its tags but not its TTL. */
  async #extendTags({ call, plan }: AtomicRequest, state: State | undefined): Promise<void> {
    if (!(state instanceof NewState) || (plan.ttl === undefined) === (plan.tagIds === undefined)) return;
    const tagIds = (state.tokens ?? []).map(([tagId]) => tagId);
    await this.#tags.outlive(call, tagIds, { ttl: state.expiresAt - Date.now(), stale: state.stale });
  }

  /** One expiry for all tiers. Otherwise a counter that expired on one tier would go on from its copy on another. */
  #lifetimeOf({ call, id, plan: { ttl, jitter } }: AtomicRequest): Lifetime {
    const ms = ttl ?? (call.usedAmong(this.#deciders, id)[0] as Tier).limits.defaultTTL;
    return { expiresAt: Date.now() + Math.ceil(ms * shareLeftBy(jitter)), stale: 0 };
  }

  #remainingTTL({ call, id }: AtomicRequest, { expiresAt }: Lifetime): number {
    const longest = Math.max(...call.usedAmong(this.#deciders, id).map(({ limits }) => limits.maxTTL));
    return Math.max(1, Math.min(expiresAt - Date.now(), longest));
  }
}

function sumOf(held: unknown, by: number): number {
  if (typeof held !== 'number') {
    throw new InvalidValueError(
      `the key holds ${kindOf(held)}, and increment needs a number: use another key`,
    );
  }
  if (Math.abs(held + by) <= Number.MAX_SAFE_INTEGER) return held + by;
  throw new InvalidValueError('the sum would lie past Number.MAX_SAFE_INTEGER, where counting is not exact');
}
