import { looksReserved, MAX_KEY_BYTES } from '@tierfall/core';
import type { Engine } from '../engine.ts';
import type { Tally } from '../stats/tally.ts';
import type { Tier } from '../tiers/tier.ts';
import { isWaiting } from './bulk/backlog.ts';
import type { Context } from './context.ts';

/** A view's short way for a plain hit in a memory tier at the front. Where it gives nothing, the call goes the long way. */
export class MemoryHits {
  readonly #context: Context;
  readonly #engine: Engine;
  readonly #scope: string;
  /** Kept, as looking it up would cost a hit several percent. */
  #tally: Tally | undefined;

  constructor(context: Context, scope: string) {
    this.#context = context;
    this.#engine = context.engine;
    this.#scope = scope;
  }

  /** Only a valid key can be in memory, so a hit needs no other check. */
  peek(key: string, refreshAhead = 0): Promise<unknown> | undefined {
    if (typeof key !== 'string' || key.length > MAX_KEY_BYTES || looksReserved(key)) return undefined;
    const now = Date.now();
    const { pending, listeners, chosen } = this.#context;
    if (chosen?.has(this.#engine.tiers[0] as Tier) === false) return undefined;
    if (pending.closed || !this.#engine.trust.admits(now)) return undefined;
    const id = this.#scope === '' ? key : this.#scope + key;
    if (this.#context.transaction?.hides(id) || isWaiting(id)) return undefined;
    const hit = this.#engine.reader.peek(id, now, refreshAhead);
    if (hit === undefined) return undefined;
    if (this.#tally?.isOwn !== true) this.#tally = this.#engine.tallies.of(this.#scope);
    this.#tally.noteHit(key, 0);
    if (listeners.any) listeners.tellHit(this.#scope, key, (this.#engine.tiers[0] as Tier).name, false);
    return hit;
  }

  /** For a call that has a loader, which a bypass or `verify` may want to run. */
  peekWithLoader(
    key: string,
    refreshAhead: number,
    verify: number | undefined,
  ): Promise<unknown> | undefined {
    const { bypasses, verifier } = this.#engine;
    const share = verify ?? verifier.share;
    if (bypasses.covers(this.#scope) || (share > 0 && verifier.wouldPick(share))) return undefined;
    const hit = this.peek(key, refreshAhead);
    if (hit && share > 0) verifier.pass(share);
    return hit;
  }
}
