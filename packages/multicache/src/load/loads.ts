import { ClosedError, conform } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Found, WALKS } from '../read/walks.ts';
import type { Tags } from '../tags/tags.ts';
import { KnownTokens } from './known-tokens.ts';
import { newSignature } from './leased-read.ts';
import { LoadLoop } from './loop.ts';
import { isServedBy, keepingTags } from './plan.ts';
import { badResult, isWithin, KeyFailure, type LoadParts, type LoadRequest } from './request.ts';
import { SlowLoads } from './slow-loads.ts';
import { TagTokens } from './tag-tokens.ts';

/** In a warning, a loader's failure stands under this name. */
const LOADER = 'loader';

/** What `getOrSet` makes of the loop's outcome: when a stale entry answers, and when it is refreshed. */
export class Loads {
  readonly tokens: TagTokens;
  readonly #parts: LoadParts;
  readonly #loop: LoadLoop;

  constructor(parts: LoadParts, tags: Tags) {
    this.#parts = parts;
    this.tokens = new TagTokens(parts, tags, (call, request, walk) => this.#loop.run(call, request, walk));
    this.#loop = new LoadLoop({
      ...parts,
      tokens: this.tokens,
      slowLoads: new SlowLoads(),
      knownTokens: new KnownTokens(),
      signature: newSignature(),
    });
  }

  getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    if (!request.plan.force) return this.#getOrSet(call, request);
    const { ownWrites } = this.#parts.stack;
    const watch = ownWrites.open(request.id);
    return this.#getOrSet(call, { ...request, ownWrites: watch }).finally(() => ownWrites.close(watch));
  }

  /** No load starts afterwards, though a long `getOrSetMany` may still come to further keys. */
  abortAll(): void {
    this.#loop.close();
  }

  async #getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    const { plan } = request;
    try {
      const outcome = await this.#loop.run(call, request, plan.force ? WALKS.force : WALKS.getOrSet);
      if ('entry' in outcome && outcome.isStale && this.#mayRefresh(request))
        this.#refresh(call, { ...request, plan: keepingTags(plan, outcome.entry.tokens) });
      else request.group?.onEnd();
      if ('entry' in outcome) return outcome.value;
      await outcome.stored;
      const value = outcome.copy();
      return plan.schema && value !== undefined ? await conform(plan.schema, value, badResult) : value;
    } catch (thrown) {
      request.group?.onEnd();
      const stale = plan.staleIfError > 0 ? await this.#findStale(call, request) : undefined;
      if (stale) {
        call.note(LOADER, errorIn(thrown));
        return stale.value;
      }
      if (request.group && thrown instanceof KeyFailure) return thrown.error;
      throw errorIn(thrown);
    }
  }

  /** Reads again: the entry may have been deleted while the loader ran. */
  async #findStale(call: Call, { id, plan }: LoadRequest): Promise<Found | undefined> {
    const found = await this.#parts.reader.find(call, id, WALKS.getOrSetAgain, plan.schema);
    return found && isWithin(found, plan.staleIfError) && isServedBy(plan, found.entry.tokens)
      ? found
      : undefined;
  }

  #mayRefresh(request: LoadRequest): boolean {
    return (request.group?.mayRefresh() ?? true) && !this.#loop.isUnderWay(request);
  }

  #refresh(cause: Call, request: LoadRequest): void {
    const refresh = async (call: Call): Promise<void> => {
      try {
        const outcome = await this.#loop.run(call, { ...request, isRefresh: true }, WALKS.getOrSetAgain);
        if ('stored' in outcome) await outcome.stored;
      } catch (error) {
        if (!(error instanceof ClosedError)) call.note(LOADER, errorIn(error));
      }
      request.group?.onEnd();
    };
    this.#parts.stack.background.run('refresh', refresh, cause);
  }
}

function errorIn(thrown: unknown): unknown {
  return thrown instanceof KeyFailure ? thrown.error : thrown;
}
