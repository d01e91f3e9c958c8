import { ClosedError, conform } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Found, WALKS } from '../read/walks.ts';
import type { Tags } from '../tags/tags.ts';
import { Backoff } from './backoff.ts';
import { KnownTokens } from './known-tokens.ts';
import { newSignature } from './leased-read.ts';
import { LoadQueue } from './load-queue.ts';
import { LoadLoop } from './loop.ts';
import { isServedBy, keepingTags } from './plan.ts';
import { RefreshAhead } from './refresh-ahead.ts';
import {
  badResult,
  type Fallback,
  isTimeout,
  isWithin,
  KeyFailure,
  type LoadParts,
  type LoadRequest,
  type Outcome,
} from './request.ts';
import { SlowLoads } from './slow-loads.ts';
import { TagTokens } from './tag-tokens.ts';
import { NOT_NEEDED } from './waiter.ts';

/** In a warning, a loader's failure stands under this name. */
export const LOADER = 'loader';

export interface LoadSettings {
  readonly backoff?: boolean;
  readonly maxConcurrentLoads?: number;
}

/** What `getOrSet` makes of the loop's outcome: when a stale entry answers, and when an entry is refreshed. */
export class Loads {
  readonly tokens: TagTokens;
  readonly #parts: LoadParts;
  readonly #loop: LoadLoop;
  readonly #queue: LoadQueue | undefined;
  readonly #backoff: Backoff;
  readonly #refreshAhead: RefreshAhead;

  constructor(parts: LoadParts, tags: Tags, { backoff = true, maxConcurrentLoads }: LoadSettings) {
    this.#parts = parts;
    this.#backoff = new Backoff(backoff);
    this.#refreshAhead = new RefreshAhead(parts.stack);
    this.tokens = new TagTokens(parts, tags, (call, request, walk) => this.#loop.run(call, request, walk));
    const own = {
      tokens: this.tokens,
      backoff: this.#backoff,
      refreshAhead: this.#refreshAhead,
      slowLoads: new SlowLoads(),
      knownTokens: new KnownTokens(),
      signature: newSignature(),
    };
    this.#queue = maxConcurrentLoads ? new LoadQueue(maxConcurrentLoads) : undefined;
    this.#loop = new LoadLoop({ ...parts, ...own }, this.#queue);
  }

  /** No load starts afterwards, though a long `getOrSetMany` may still come to further keys. */
  abortAll(): void {
    this.#loop.close();
  }

  async getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    const { plan } = request;
    try {
      const outcome = await (plan.softTimeout === undefined || request.isPrivate
        ? this.#run(call, request)
        : this.#runSoftly(call, request));
      if ('entry' in outcome) return this.#answerWith(outcome, call, request);
      request.group?.onEnd();
      await outcome.stored;
      const value = outcome.copy();
      return plan.schema && value !== undefined ? await conform(plan.schema, value, badResult) : value;
    } catch (thrown) {
      request.group?.onEnd();
      const stale = plan.staleIfError > 0 && !plan.signal?.aborted && (await this.#findStale(call, request));
      if (stale) {
        call.note(LOADER, errorIn(thrown));
        if (stale.isStale) request.teller?.stale(stale, isTimeout(thrown) ? 'loadTimeout' : 'error');
        return stale.value;
      }
      if (request.group && thrown instanceof KeyFailure) return thrown.error;
      throw errorIn(thrown);
    }
  }

  /** Runs a loader that no call needs, if the namespace's loads succeed and a slot is spare. `recall` hears when that is needed. */
  runIfSpare(
    request: LoadRequest,
    load: () => Promise<unknown>,
    recall: () => void,
  ): Promise<unknown> | undefined {
    if (this.#backoff.isNamespaceFailing(request)) return undefined;
    const slot = this.#queue?.lend(recall);
    if (this.#queue && !slot) return undefined;
    const running = load();
    const ended = Promise.allSettled([running]);
    slot?.releaseAfter(ended, performance.now() + request.plan.takeoverAfterMs);
    return running;
  }

  #run(call: Call, request: LoadRequest): Promise<Outcome> {
    return request.plan.force
      ? this.#runForced(call, request)
      : this.#loop.run(call, request, WALKS.getOrSet);
  }

  async #runForced(call: Call, request: LoadRequest): Promise<Outcome> {
    const { ownWrites } = this.#parts.stack;
    const watch = ownWrites.open(request.id);
    try {
      const outcome = await this.#loop.run(call, { ...request, ownWrites: watch }, WALKS.force);
      if ('stored' in outcome) await outcome.stored;
      return outcome;
    } finally {
      ownWrites.close(watch);
    }
  }

  /** Resolves to the stale entry if the load outlasts the `softTimeout`. The call then goes on as a refresh. */
  #runSoftly(call: Call, request: LoadRequest): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      let hasEnded = false;
      const onSlow = async (goOnAlone: () => void): Promise<void> => {
        const stale = await this.#findStale(call, request);
        if (stale === undefined || hasEnded) return;
        goOnAlone();
        this.#inBackground(call, request, () => running);
        resolve({ ...stale, cause: 'softTimeout' });
      };
      const running = this.#run(call, { ...request, onSlow });
      running.finally(() => (hasEnded = true)).then(resolve, reject);
    });
  }

  #answerWith(found: Found | Fallback, call: Call, request: LoadRequest): unknown {
    const cause = 'cause' in found ? found.cause : undefined;
    if (found.isStale) request.teller?.stale(found, cause ?? 'staleWhileRevalidate');
    if (cause === undefined && this.#startsRefresh(found, request)) {
      const refresh = { ...request, plan: keepingTags(request.plan, found.entry.tokens), isRefresh: true };
      this.#inBackground(call, request, (own) => this.#loop.run(own, refresh, WALKS.getOrSetAgain));
    } else if (cause !== 'softTimeout') {
      request.group?.onEnd();
      if (!found.isStale) request.onFreshHit?.();
    }
    return found.value;
  }

  /** Reads again: the entry may have been deleted while the loader ran. */
  async #findStale(call: Call, { id, plan }: LoadRequest): Promise<Found | undefined> {
    const found = await this.#parts.reader.find(call, id, WALKS.getOrSetAgain, plan.schema);
    return found && isWithin(found, plan.staleIfError) && isServedBy(plan, found.entry.tokens)
      ? found
      : undefined;
  }

  #startsRefresh(found: Found, request: LoadRequest): boolean {
    if (!found.isStale && !this.#refreshAhead.isDue(request, found.entry)) return false;
    if (request.isPrivate || request.group?.mayRefresh() === false || this.#loop.isUnderWay(request))
      return false;
    const cause = this.#backoff.skips(request, found, true);
    if (cause) request.teller?.skipped(cause);
    return cause === undefined;
  }

  /** Sees a load to its end for a caller who has been answered. Its failure is a warning. */
  #inBackground(cause: Call, { group }: LoadRequest, run: (call: Call) => Promise<Outcome>): void {
    const refresh = async (call: Call): Promise<void> => {
      try {
        const outcome = await run(call);
        if ('stored' in outcome) await outcome.stored;
      } catch (error) {
        if (!(error instanceof ClosedError) && error !== NOT_NEEDED) call.note(LOADER, errorIn(error));
      }
      group?.onEnd();
    };
    this.#parts.stack.background.run('refresh', refresh, cause);
  }
}

function errorIn(thrown: unknown): unknown {
  return thrown instanceof KeyFailure ? thrown.error : thrown;
}
