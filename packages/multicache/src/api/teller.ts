import { namesOf } from '@tierfall/core';
import type { Teller } from '../load/request.ts';
import type { Found } from '../read/walks.ts';
import type { SkipCause, StaleCause } from '../tiers/observer.ts';
import type { Context } from './context.ts';
import type { MissEvent } from './events.ts';

/** Counts a read, and tells the listeners of it. */
export function tellRead(
  { engine, listeners }: Context,
  scope: string,
  key: string,
  hit: Found | undefined,
): void {
  const tally = engine.tallies.of(scope);
  if (hit && !hit.isStale) tally.noteHit(key, hit.tier.position);
  else tally.noteRead(key);
  if (!hit) tally.misses++;
  if (listeners.any) listeners.tellRead(scope, key, hit);
}

export class KeyTeller implements Teller {
  readonly #context: Context;
  readonly #scope: string;
  readonly #key: string;

  constructor(context: Context, scope: string, key: string) {
    this.#context = context;
    this.#scope = scope;
    this.#key = key;
  }

  read(hit: Found | undefined): void {
    tellRead(this.#context, this.#scope, this.#key, hit);
  }

  loaded(ms: number, hasFailed: boolean): void {
    this.#context.engine.tallies.of(this.#scope).noteLoad(ms, hasFailed);
  }

  stale({ tier }: Found, cause: StaleCause): void {
    const { engine, listeners } = this.#context;
    engine.tallies.of(this.#scope).stale++;
    engine.observer?.stale(this.#scope, cause);
    if (listeners.any) listeners.tell('stale', this.#scope, { ...this.#place(), tier: tier.name, cause });
  }

  skipped(cause: SkipCause): void {
    const { engine, listeners } = this.#context;
    engine.observer?.skipped(this.#scope, cause);
    if (listeners.any) listeners.tell('skip', this.#scope, { ...this.#place(), cause });
  }

  queued(duration: number): void {
    const { engine, listeners } = this.#context;
    engine.observer?.queued(this.#scope, duration);
    if (listeners.any) listeners.tell('queue', this.#scope, { ...this.#place(), duration });
  }

  verified(paths: string[]): void {
    const { engine, listeners } = this.#context;
    const tally = engine.tallies.of(this.#scope);
    tally.verified++;
    if (paths.length === 0) return;
    tally.mismatches++;
    listeners.tell('mismatch', this.#scope, { ...this.#place(), paths });
  }

  #place(): MissEvent {
    return { key: this.#key, namespace: namesOf(this.#scope) };
  }
}
