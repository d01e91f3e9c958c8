import { isDeepStrictEqual } from 'node:util';
import { type AsyncContext, currentContext, roundTrip, targetsOver, unlessAborted } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Loads } from '../load/loads.ts';
import { isTimeout, type LoadParts, type LoadRequest, loadTimedOut } from '../load/request.ts';
import { type Found, WALKS } from '../read/walks.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Tier } from '../tiers/tier.ts';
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
  /** Aborts the loader that is running, and ends the wait for it. */
  #giveUp: ((reason?: Error) => void) | undefined;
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
    const loaded = found && (await this.#loadIfRoom());
    if (!found || !loaded) return undefined;
    const paths = this.#compare(call, found, loaded.value);
    return paths.length === 0 || (await this.#sameEntry(call)) ? paths : undefined;
  }

  close(): void {
    this.#giveUp?.();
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

  /** Resolves to nothing if the load had to give way. Even then it waits for the loader, so that no second one starts beside it. */
  async #loadIfRoom(): Promise<{ value: unknown } | undefined> {
    const [loader, wait] = [new AbortController(), new AbortController()];
    const { takeoverAfterMs } = this.request.plan;
    const running = this.#parts.loads.runIfSpare(
      this.request,
      async () => this.#load(loader),
      () => loader.abort(),
    );
    if (running === undefined) return undefined;
    this.#giveUp = (reason) => {
      wait.abort(reason);
      loader.abort(reason);
    };
    const timer = setTimeout(() => this.#giveUp?.(loadTimedOut(takeoverAfterMs)), takeoverAfterMs).unref();
    try {
      const value = await unlessAborted(wait.signal, () => running);
      return loader.signal.aborted ? undefined : { value };
    } catch (error) {
      if (loader.signal.aborted && !isTimeout(error)) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      this.#giveUp = undefined;
    }
  }

  /** What a codec drops, such as a class, makes no difference. The entry may have come through that of a lower tier. */
  #compare(call: Call, { tier, value }: Found, loaded: unknown): string[] {
    if (loaded === undefined) return [''];
    const { id } = this.request;
    const asStored = (given: unknown): unknown => roundTrip(tier.limits.codec, id, given);
    const held = asStored(value);
    const paths = differences(held, asStored(loaded));
    const explains = ({ position, limits: { codec } }: Tier): boolean =>
      position > tier.position &&
      codec !== tier.limits.codec &&
      isDeepStrictEqual(held, asStored(roundTrip(codec, id, loaded)));
    return paths.length > 0 && call.usedAmong(this.#parts.stack.tiers, id).some(explains) ? [] : paths;
  }
}
