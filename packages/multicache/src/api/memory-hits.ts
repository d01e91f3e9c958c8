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
    const tally = this.#tally;
    if (tally?.isOwn && !listeners.any) tally.noteHit(key, 0);
    else this.#tell(key);
    return hit;
  }

  /** For a call that has a loader, which a bypass or `verify` may want to run. */
  peekWithLoader(
    key: string,
    refreshAhead: number,
    verify: number | undefined,
  ): Promise<unknown> | undefined {
    const engine = this.#engine;
    const share = verify ?? engine.verifier.share;
    return share === 0 && !engine.bypasses.mayStand
      ? this.peek(key, refreshAhead)
      : this.#peekUnlessWanted(key, refreshAhead, share);
  }

  // What is rare stands apart, since V8 inlines only so much code into a hit.

  #peekUnlessWanted(key: string, refreshAhead: number, share: number): Promise<unknown> | undefined {
    const { bypasses, verifier } = this.#engine;
    if (bypasses.covers(this.#scope) || (share > 0 && verifier.wouldPick(share))) return undefined;
    const hit = this.peek(key, refreshAhead);
    if (hit) verifier.pass(share);
    return hit;
  }

  #tell(key: string): void {
    const { listeners } = this.#context;
    this.#tally = this.#engine.tallies.of(this.#scope);
    this.#tally.noteHit(key, 0);
    if (listeners.any) listeners.tellHit(this.#scope, key, (this.#engine.tiers[0] as Tier).name, false);
  }
}
