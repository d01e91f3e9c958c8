import { isDeepStrictEqual } from 'node:util';
import { type AsyncContext, currentContext, roundTrip, targetsOver, unlessAborted } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Loads } from '../load/loads.ts';
import { isTimeout, type LoadParts, type LoadRequest, loadTimedOut } from '../load/request.ts';
import { type Found, WALKS } from '../read/walks.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import { differences } from './differences.ts';

export interface CheckParts extends LoadParts {
  readonly loads: Loads;
}

/** Runs the call's loader for its one key. */
export type LoadAlone = (controller: AbortController) => unknown;

/** The comparison of one entry with what its loader gives, in one round or two. `close` must follow. */
export class Check {
  /** The call that had the hit. */
  readonly cause: Call;
  readonly request: LoadRequest;
  readonly inContext: AsyncContext = currentContext();
  readonly #parts: CheckParts;
  readonly #load: LoadAlone;
  readonly #watch: KeyWatch;
  #controller: AbortController | undefined;
  /** What the first read found. */
  #first: Found | undefined;

  constructor(parts: CheckParts, cause: Call, request: LoadRequest, load: LoadAlone) {
    this.cause = cause;
    this.request = request;
    this.#parts = parts;
    this.#load = load;
    this.#watch = parts.stack.watches.open(request.id);
  }

  /** Resolves to the paths that differ, or to nothing if that cannot be told now. Rejects if the loader fails or times out. */
  async round(call: Call): Promise<string[] | undefined> {
    const found = await this.#sameEntry(call);
    const loading = found && this.#loadIfRoom();
    if (!found || !loading) return undefined;
    const loaded = await loading;
    if (!loaded) return undefined;
    const paths = differences(this.#asStored(call, found.value), this.#asStored(call, loaded.value));
    return paths.length === 0 || (await this.#sameEntry(call)) ? paths : undefined;
  }

  close(): void {
    this.#controller?.abort();
    this.#parts.stack.watches.close(this.#watch);
  }

  /** The entry, if it is fresh and has been left alone since the first read, and no write of it can be under way unseen. */
  async #sameEntry(call: Call): Promise<Found | undefined> {
    const { stack, trust, reader, holds, sync } = this.#parts;
    const { id } = this.request;
    // Memory that hears of no writes is known to lag.
    const walk = { ...WALKS.listing, skipsMemory: !sync.subscriptions.hearsWrites };
    const found = await trust.whenInStep(() => reader.find(call, id, walk));
    if (found === undefined) return undefined;
    const { tokens = [] } = found.entry;
    if (holds.mayStand && (await holds.areOn(call, targetsOver(id, tokens)))) return undefined;
    this.#first ??= found;
    const isSame =
      isDeepStrictEqual(tokens, this.#first.entry.tokens ?? []) &&
      isDeepStrictEqual(found.value, this.#first.value);
    return isSame && this.#watch.intact && !stack.shared.some((tier) => tier.outage) ? found : undefined;
  }

  /** Resolves to nothing if the load had to give way. */
  #loadIfRoom(): Promise<{ value: unknown } | undefined> | undefined {
    const controller = new AbortController();
    const { signal } = controller;
    const { takeoverAfterMs } = this.request.plan;
    const load = async (): Promise<unknown> => this.#load(controller);
    const running = this.#parts.loads.runIfSpare(this.request, load, () => controller.abort());
    if (running === undefined) return undefined;
    this.#controller = controller;
    const timer = setTimeout(() => controller.abort(loadTimedOut(takeoverAfterMs)), takeoverAfterMs).unref();
    return unlessAborted(signal, () => running)
      .then(
        (value) => ({ value }),
        (error) => (signal.aborted && !isTimeout(error) ? undefined : Promise.reject(error)),
      )
      .finally(() => {
        clearTimeout(timer);
        this.#controller = undefined;
      });
  }

  /** What a codec drops, such as a class, makes no difference. The entry may have come through any tier's, from the lowest up. */
  #asStored(call: Call, value: unknown): unknown {
    const { id } = this.request;
    const codecs = new Set(call.usedAmong(this.#parts.stack.tiers, id).map(({ limits }) => limits.codec));
    return value === undefined
      ? undefined
      : [...codecs].reduceRight((copy: unknown, codec) => roundTrip(codec, id, copy), value);
  }
}
