import { backgroundTimer, LONGEST_TIMER_MS } from '@tierfall/core';
import type { Bypasses } from '../bypass/bypasses.ts';
import type { Call } from '../call/call.ts';
import { LOADER } from '../load/loads.ts';
import type { LoadRequest } from '../load/request.ts';
import { Check, type CheckParts, type LoadAlone } from './check.ts';

/** While so many keys are being checked or wait for it, no hit is picked. */
const MAX_CHECKS = 100;
/** Between two rounds, which run one at a time. */
const PAUSE_MS = 10;
/** After a loader has failed or hung. Each further failure doubles it, as the database may be in trouble. */
const [FIRST_REST_MS, LONGEST_REST_MS] = [1000, 60_000];
/** The time that a writer is given from its commit to the end of its delete. */
const WRITE_MS = 1000;

/**
 * Compares some fresh hits with what their loaders give now. An entry that differs is compared again a second later, and is a
 * mismatch if nothing has touched it by then.
 */
export class Verifier {
  /** The cache's option `verify`. */
  readonly share: number;
  readonly #parts: CheckParts;
  readonly #bypasses: Bypasses;
  readonly #checks = new Map<string, Check>();
  /** The rounds that wait for their turn. */
  readonly #due: [check: Check, isSecond: boolean][] = [];
  /** The loaders that have failed since one last succeeded. */
  #failures = 0;
  #isBusy = false;
  #isClosed = false;
  /** Each hit takes its `weightOf` off this, and the one that uses it up is picked. So a call can ask beforehand whether it would be. */
  #untilPick: number | undefined;

  constructor(parts: CheckParts, bypasses: Bypasses, share = 0) {
    this.share = share;
    this.#parts = parts;
    this.#bypasses = bypasses;
  }

  /** Whether a hit now would be picked. */
  wouldPick(share: number): boolean {
    this.#untilPick ??= -Math.log(1 - Math.random());
    return weightOf(share) >= this.#untilPick && this.#checks.size < MAX_CHECKS;
  }

  /** Counts a hit that is not picked. */
  pass(share: number): void {
    if (this.#untilPick !== undefined && this.#checks.size < MAX_CHECKS) this.#untilPick -= weightOf(share);
  }

  /** Hears of a fresh hit, in its caller's async context. */
  offer(share: number, cause: Call, request: LoadRequest, load: LoadAlone): void {
    if (!this.wouldPick(share)) {
      this.pass(share);
      return;
    }
    this.#untilPick = undefined;
    if (this.#isClosed || this.#checks.has(request.id)) return;
    const check = new Check(this.#parts, cause, request, load);
    this.#checks.set(request.id, check);
    this.#line(check, false);
  }

  /** Aborts the loader that is running. */
  close(): void {
    this.#isClosed = true;
    this.#due.length = 0;
    for (const check of this.#checks.values()) this.#end(check);
  }

  #line(check: Check, isSecond: boolean): void {
    if (this.#isClosed) return;
    this.#due.push([check, isSecond]);
    if (!this.#isBusy) this.#goOnIn(0);
  }

  #goOnIn(ms: number): void {
    this.#isBusy = true;
    backgroundTimer(ms, async () => {
      const [check, isSecond = false] = this.#due.shift() ?? [];
      this.#isBusy = check !== undefined;
      if (check === undefined) return;
      const round = (call: Call): Promise<void> => this.#round(call, check, isSecond);
      const failures = this.#failures;
      await check.inContext(() => this.#parts.stack.background.run('verify', round, check.cause));
      this.#goOnIn(
        this.#failures > failures ? Math.min(FIRST_REST_MS * 2 ** failures, LONGEST_REST_MS) : PAUSE_MS,
      );
    });
  }

  async #round(call: Call, check: Check, isSecond: boolean): Promise<void> {
    const paths = this.#bypasses.covers(call.scope)
      ? undefined
      : await check.round(call).catch((error) => this.#noteFailure(call, error));
    if (paths) this.#failures = 0;
    if (paths?.length && !isSecond) {
      const wait = Math.min(WRITE_MS + this.#parts.holds.lagMs, LONGEST_TIMER_MS);
      backgroundTimer(wait, () => this.#line(check, true));
      return;
    }
    this.#end(check);
    if (paths) check.request.teller?.verified(paths);
  }

  #noteFailure(call: Call, error: unknown): undefined {
    call.note(LOADER, error);
    this.#failures++;
  }

  #end(check: Check): void {
    if (this.#checks.delete(check.request.id)) check.close();
  }
}

/** With an exponential draw to use up, this picks each hit by chance, and by its own share. */
function weightOf(share: number): number {
  return -Math.log1p(-share);
}
