import { type LeaseAnswer, StoredEntry } from '@tierfall/core';

const LEASE_MARK = Buffer.from('tfl ').readUInt32BE();

/** Skips the line of a lease, which may stand in front of an entry or alone. */
export function entryIn(stored: Buffer | null | undefined): StoredEntry | undefined {
  if (!stored) return undefined;
  if (stored.length < 4 || stored.readUInt32BE(0) !== LEASE_MARK) return new StoredEntry(stored);
  const start = stored.indexOf('\n') + 1;
  return start === stored.length ? undefined : new StoredEntry(stored.subarray(start));
}

/** A script that gives the token and the end of a key's lease, or an empty list. */
export const LEASE_OF_KEY = `return {string.match(redis.call('GET', KEYS[1]) or '', '^tfl (%S+) (%d+)')}`;

/** Reads the outcome of an `increment`. */
export function countedIn(outcome: Buffer | null | false): StoredEntry | 'locked' | 'unfit' {
  if (outcome === false) return 'locked';
  return outcome === null ? 'unfit' : new StoredEntry(outcome);
}

export class TakeAnswer implements LeaseAnswer {
  readonly holder: string | undefined;
  readonly #stored: Buffer | null;

  constructor(stored: Buffer | null, holder?: string) {
    this.holder = holder;
    this.#stored = stored;
  }

  entry(): StoredEntry | undefined {
    return entryIn(this.#stored);
  }
}
