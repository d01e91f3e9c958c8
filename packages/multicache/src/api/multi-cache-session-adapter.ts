import type { CacheSessionAdapter, Duration, MultiCacheWarning } from '@tierfall/core';
import { Call } from '../call/call.ts';
import type { TierSession } from '../third-party/tier-adapter.ts';
import type { SessionOptions } from './context.ts';
import type { TierList } from './members.ts';
import { MultiCache } from './multi-cache.ts';
import { joinSessions, Opening } from './opening.ts';

/** The options of a session that is made of other sessions. */
export interface MultiCacheSessionOptions extends SessionOptions {
  /** How long a third-party session is waited for. Default: 250 ms. */
  timeout?: Duration | undefined;
}

/**
 * A cheap scope for one request or job, with its own warnings.
 *
 * @example
 * await using session = await cache.openSession({ warnings: true });
 * await session.set('a', 1);
 * console.log(session.warnings);
 */
export class MultiCacheSessionAdapter extends MultiCache implements CacheSessionAdapter {
  readonly #opening: Opening;
  #closing: Promise<void> | undefined;

  /** Joins sessions that you opened yourself, in priority order. Closing this one closes them. */
  constructor(sessions: TierList<TierSession>, options?: MultiCacheSessionOptions);
  /** @internal */
  constructor(opening: Opening);
  constructor(sessions: unknown, options?: unknown) {
    const opening = sessions instanceof Opening ? sessions : joinSessions(sessions, options);
    super(opening.context);
    this.#opening = opening;
  }

  /** The warnings of this session's calls, oldest first: the last 1,000. */
  get warnings(): readonly MultiCacheWarning[] {
    return this.#opening.context.warnings.collected ?? [];
  }

  /** Waits for the session's pending calls, and leaves the adapter open. */
  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const { context, release } = this.#opening;
    const call = new Call(context, 'close');
    await context.pending.close();
    await release(call);
    call.warn();
  }
}
