import {
  ADAPTER_CHECKS,
  ADAPTER_METHODS,
  type AdapterOptions,
  aBoolean,
  aCount,
  aFunction,
  aShare,
  aTimeout,
  aTimeoutOrZero,
  type CacheAdapter,
  type CloseOptions,
  DEFAULT_TIMEOUT_MS,
  type Duration,
  Grace,
  PendingCalls,
  readOptions,
  settingsOf,
  timingIn,
  within,
} from '@tierfall/core';
import { Call } from '../call/call.ts';
import { Warnings } from '../call/warnings.ts';
import { Engine, UNNAMED } from '../engine.ts';
import type { TierAdapter } from '../third-party/tier-adapter.ts';
import type { StateListener } from '../tiers/tier-health.ts';
import { CONTEXT, Context, checkRequirement, SESSION_CHECKS, type SessionOptions } from './context.ts';
import type { CacheEvents } from './events.ts';
import { closeMembers, type Members, membersOf, type TierList } from './members.ts';
import { MultiCache } from './multi-cache.ts';
import { MultiCacheSessionAdapter } from './multi-cache-session-adapter.ts';
import { openSession } from './opening.ts';
import { warnIfNoneSyncs } from './shortfalls.ts';

/** `codec` and `defaultTTL` serve the tiers that have none. `maxTTL` and `maxValueBytes` cap them all. */
export interface MultiCacheAdapterOptions extends AdapterOptions, SessionOptions {
  /** How long a third-party tier is waited for. Default: 250 ms. */
  timeout?: Duration | undefined;
  /** Past this many debts, a tier is cleared instead of repaired key by key. Default: 100,000. */
  maxDebts?: number | undefined;
  /** With `false`, this cache does not listen for other processes' writes. Default: `true`. */
  sync?: boolean | undefined;
  /** How many loaders may run at once in this process. Further loads queue, callers before refreshes. Default: no limit. */
  maxConcurrentLoads?: number | undefined;
  /** How far the database's replicas may lag. No load is stored for so long after an invalidation or a transaction. Default: 0. */
  replicaLag?: Duration | undefined;
  /** The default for the calls' option `backoff`. Default: `true`. */
  backoff?: boolean | undefined;
  /** The default for the calls' option `verify`. A finding is a `'mismatch'` event. Default: 0. */
  verify?: number | undefined;
}

const CHECKS = {
  ...SESSION_CHECKS,
  ...ADAPTER_CHECKS,
  timeout: aTimeout,
  maxDebts: aCount,
  sync: aBoolean,
  maxConcurrentLoads: aCount,
  backoff: aBoolean,
  replicaLag: aTimeoutOrZero,
  verify: aShare,
};

/**
 * Walks its tiers in priority order, and falls back when one fails.
 *
 * @example
 * const cache = new MultiCacheAdapter([new MemoryAdapter(), new RedisAdapter({ url })], { onWarning: console.warn });
 */
export class MultiCacheAdapter extends MultiCache implements CacheAdapter {
  /** The `name` option, or else `'cache'`. */
  readonly name: string;
  readonly #members: Members;
  #closing: Promise<void> | undefined;

  /** Takes the tiers in priority order, and starts to connect to them. Closing the cache closes them. */
  constructor(adapters: TierList<TierAdapter>, options?: MultiCacheAdapterOptions) {
    const given = readOptions('MultiCacheAdapter', options, CHECKS);
    const warnings = new Warnings(given);
    const settings = settingsOf(given, UNNAMED);
    const members = membersOf(
      adapters,
      ADAPTER_METHODS,
      settings,
      given.timeout ?? DEFAULT_TIMEOUT_MS,
      warnings,
    );
    checkRequirement(given.require, members.backends);
    if (given.sync) warnIfNoneSyncs(members.backends);
    const engine = new Engine(members.backends, warnings, given, timingIn(options));
    const context = new Context(engine, new PendingCalls('the cache'), warnings, given.require);
    super(context);
    this.name = settings.name ?? settings.defaultName;
    this.#members = members;
  }

  /** Opens a scope for one request or job. Options that are left out are as on this adapter. */
  async openSession(options?: SessionOptions): Promise<MultiCacheSessionAdapter> {
    const given = readOptions('openSession', options, SESSION_CHECKS);
    checkRequirement(given.require, this.#members.backends);
    return new MultiCacheSessionAdapter(await openSession(this[CONTEXT], given));
  }

  /** Listens for hits, loads and the other events about the keys of the cache, with those of its namespaces and sessions. */
  override on<Name extends keyof CacheEvents>(
    event: Name,
    listener: (event: CacheEvents[Name]) => unknown,
  ): this;
  /**
   * Listens for changes of a tier's state.
   *
   * @example
   * cache.on('state', ({ tier, state, error }) => log.info({ tier, state, error }));
   */
  override on(event: 'state', listener: StateListener): this;
  override on(event: keyof CacheEvents | 'state', listener: (event: never) => unknown): this {
    if (event !== 'state') return super.on(event, listener as () => unknown);
    this[CONTEXT].engine.stateListeners.add(aFunction<StateListener>()(listener, 'listener'));
    return this;
  }

  /** Removes a listener that `on` added. */
  override off<Name extends keyof CacheEvents>(
    event: Name,
    listener: (event: CacheEvents[Name]) => unknown,
  ): this;
  /** Removes a listener of states. */
  override off(event: 'state', listener: StateListener): this;
  override off(event: keyof CacheEvents | 'state', listener: (event: never) => unknown): this {
    if (event !== 'state') return super.off(event, listener as () => unknown);
    this[CONTEXT].engine.stateListeners.delete(listener as StateListener);
    return this;
  }

  /**
   * Like `close()`, and waits for pending calls as long as the `timeout` says. Loaders that still run then are aborted.
   *
   * @example
   * await cache.close({ timeout: '10s' });
   */
  close(options: CloseOptions | undefined): Promise<void>;
  /** Lets pending calls finish, pays or hands over the debts, and closes the tiers. */
  close(): Promise<void>;
  // The default makes `close.length` 0, so a test runner's hook does not pass it a `done` callback.
  async close(options: CloseOptions = {}): Promise<void> {
    const grace = new Grace(options);
    this.#closing ??= this.#close(grace);
    return this.#closing;
  }

  async #close(grace: Grace): Promise<void> {
    const call = new Call(this[CONTEXT], 'close');
    const { pending, engine } = this[CONTEXT];
    // Loaders get no time past the timeout. Writes do, below.
    if (grace.left !== undefined)
      await within(grace.left, pending.close()).catch(() => engine.loads.abortAll());
    do await pending.closeSoon(grace);
    while (engine.writer.closeHungTiers());
    await engine.stop(call, grace);
    await closeMembers(call, this.#members, grace);
    call.warn();
  }
}
