import { CacheError } from '@tierfall/core';
import type { Reader } from '../read/reader.ts';
import type { Ledgers } from '../repair/ledgers.ts';
import type { Repair } from '../repair/repair.ts';
import type { Sync } from '../sync/sync.ts';
import type { Trust } from '../sync/trust.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Replacer } from '../write/replace.ts';
import type { Writer } from '../write/writer.ts';
import type { NewState, State } from './state.ts';

/**
 * The one primitive of the atomic calls: read a key, and then write it unless it has changed. Take it only in the
 * key's turn.
 */
export interface Lock {
  readonly current: State | undefined;
  /**
   * Stores the state, or with none removes the key. Resolves to the tiers that missed that, or to nothing if the key
   * had changed. The call was then applied nowhere, and may be tried again.
   */
  settle(next: NewState | undefined): Promise<Tier[] | undefined>;
  /** Never rejects. */
  release(): Promise<void>;
}

export interface LockParts {
  readonly stack: Stack;
  readonly reader: Reader;
  readonly writer: Writer;
  readonly replacer: Replacer;
  readonly repair: Repair;
  readonly ledgers: Ledgers;
  readonly sync: Sync;
  readonly trust: Trust;
}

/** The tiers that an atomic call locks, in priority order: those that grant leases, or memory if no tier is shared. */
export function decidersOf({ shared, local, leasing }: Stack): Tier[] {
  return shared.length === 0 ? local : leasing;
}

/** Repeats an attempt while it finds the id `'locked'`, after the holder's message or a pause, or at once if it says `'again'`. */
export async function untilFree<T>(
  { stack }: LockParts,
  id: string,
  attempt: () => Promise<T | 'locked' | 'again'>,
): Promise<T> {
  const { lockWaitMs, lockPollMs } = stack.timing;
  const endsAt = performance.now() + lockWaitMs;
  for (let polls = 1; performance.now() < endsAt; polls++) {
    const watch = stack.watches.open(id);
    try {
      const outcome = await attempt();
      if (outcome === 'locked') await watch.waitForBreak(Math.min(polls, lockPollMs));
      else if (outcome !== 'again') return outcome;
      // The pauses start anew with each change of the key. Otherwise newcomers, who ask more often, would starve whoever has waited long.
      if (!watch.intact) polls = 0;
    } finally {
      stack.watches.close(watch);
    }
  }
  throw conflict(
    `for ${lockWaitMs} ms, the key was busy with other atomic calls, or a tier was catching up on it`,
  );
}

/** Call it after an atomic write: a read during the call may have put the old value back. */
export function dropFromMemory({ stack }: LockParts, id: string): void {
  stack.breakWatches(id);
  for (const { store } of stack.local) store.remove(id);
}

export function cannotDecide(names: string, areChosen = false): CacheError {
  const cure = areChosen ? 'choose a tier with leases too' : 'they need a tier with leases';
  const others = areChosen ? '' : ', or memory alone';
  return new CacheError(
    'UNSUPPORTED',
    `${names} cannot do atomic calls: ${cure}, such as Redis or Memcached${others}`,
  );
}

export function conflict(problem: string): CacheError {
  return new CacheError('CONFLICT', `${problem}, so the call changed nothing: try it again`);
}
