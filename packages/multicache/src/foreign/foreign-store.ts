import { createHash } from 'node:crypto';
import {
  type CircuitBreaker,
  type Entry,
  MAX_KEY_BYTES,
  type NewEntry,
  PROBE_ID,
  type Store,
  scopeTarget,
  within,
} from '@tierfall/core';
import { debtsOf } from '../recovery/debts.ts';
import { Clears } from './clears.ts';
import { unwrap, wrap } from './envelope.ts';
import type { TierAdapter, TierOperations, TierSession } from './foreign-adapter.ts';
import { Guard } from './guard.ts';

/** A third-party adapter or session, behind the store port. */
export class ForeignStore implements Store {
  readonly shared = true;
  readonly breaker: CircuitBreaker;
  readonly #tier: TierOperations;
  readonly #timeout: number;
  readonly #guard: Guard;
  readonly #clears: Clears;

  /** The store of a session shares its circuit breaker, order and clears with its adapter's, the `parent`. */
  constructor(tier: TierOperations, timeout: number, parent?: ForeignStore) {
    this.#tier = tier;
    this.#timeout = timeout;
    this.#clears = parent ? parent.#clears : new Clears(tier);
    this.#guard = parent ? parent.#guard : this.#newGuard();
    this.breaker = this.#guard.breaker;
  }

  read(id: string): Promise<Entry | undefined> {
    return this.#guard.run(id, false, async () => {
      const stamp = await this.#clears.stampFor(id);
      const wasUnsettled = this.#guard.isUnsettled(id);
      const tier = this.#tier;
      const { value, ttl } = tier.lookup
        ? await tier.lookup(keyFor(id))
        : { value: await tier.get(keyFor(id)) };
      if (value === undefined || wasUnsettled) return undefined;
      return unwrap(value, stamp, typeof ttl === 'number' ? Date.now() + Math.ceil(ttl) : Number.NaN);
    });
  }

  write(id: string, entry: NewEntry): Promise<unknown> {
    return this.#guard.run(id, true, async () => {
      // With the wrong stamp, the entry is only a miss.
      const value = wrap(id, entry, await this.#clears.stampFor(id).catch(() => ''));
      return Number.isNaN(entry.ttl)
        ? this.#tier.set(keyFor(id), value)
        : this.#tier.set(keyFor(id), value, entry.ttl);
    });
  }

  expire(id: string, ttl: number): Promise<unknown> {
    return this.#guard.run(id, true, async () => this.#tier.setTTL(keyFor(id), ttl));
  }

  remove(id: string): Promise<unknown> {
    return this.#guard.run(id, true, async () => this.#tier.delete(keyFor(id)));
  }

  /** All scopes share one record, so clears take turns under one target. */
  clear(scope: string): Promise<unknown> {
    return this.#guard.run(scopeTarget(''), true, () => this.#clears.clear(scope));
  }

  rereadClears(): void {
    this.#clears.reread();
  }

  /** Opens a session on the tier. One that opens too late is closed again. */
  async openSession(): Promise<Store> {
    const tier = this.#tier as Partial<TierAdapter>;
    let opening: Promise<TierSession | undefined> | undefined;
    try {
      const session = await this.#guard.run(PROBE_ID, false, () => {
        opening = (async () => tier.openSession?.())();
        return opening;
      });
      return session ? new ForeignStore(session, this.#timeout, this) : this;
    } catch (error) {
      opening?.then((session) => session?.close()).catch(() => {});
      throw error;
    }
  }

  /** Closes the session that `openSession` made this store for. */
  async close(): Promise<void> {
    await within(this.#timeout, (async () => (this.#tier as TierSession).close())());
  }

  #newGuard(): Guard {
    const ping = async (): Promise<unknown> => this.#tier.get(PROBE_ID);
    const guard = new Guard(this.#timeout, ping, (id) => debtsOf(this).add(id));
    guard.breaker.watch(() => this.rereadClears());
    return guard;
  }
}

/** A namespace can push an id past the length that the contract allows a key. */
function keyFor(id: string): string {
  if (Buffer.byteLength(id) <= MAX_KEY_BYTES) return id;
  return `~h:${createHash('sha256').update(id).digest('base64url')}`;
}
