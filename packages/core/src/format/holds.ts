// A hold bars loads of a target from being stored. All holds on one target lie in one record, which is an entry that lasts until
// the last of them ends, by its server's clock. Its payload is "<holder> <end>" for each. docs/stored-form.md is the reference.
// Bypasses and the roll call keep what must lapse in such records too.
import { defaultCodec } from '../codec/codec.ts';
import type { Entry, NewEntry } from './entry.ts';
import { isTagId, LEDGER_ID } from './ids.ts';

/** A clear of any version passes over what starts with this. */
const HOLD_ID = `${LEDGER_ID}~hold:`;

/** No id or scope is this target. A hold on it says that there may be others, so that loads must look for theirs. */
export const ANY_HOLD = '~any';

/** A load learns of tags from its value only when it has ended. So a tag's hold is remembered for this long after its own end. */
const TAG_HOLD_KEPT_MS = 60_000;

/** What one process asks of a record. */
export interface Hold {
  /** A word that tells this hold from the record's others. */
  readonly holder: string;
  /** For how long its hold is to last from now. 0 ends it. */
  readonly ms: number;
  /** For how long the record is kept after that. */
  readonly keptMs: number;
}

export function holdIdOf(target: string): string {
  return HOLD_ID + target;
}

export function isHoldId(id: string): boolean {
  return id.startsWith(HOLD_ID);
}

export function keptAfterHold(target: string): number {
  return isTagId(target) ? TAG_HOLD_KEPT_MS : 0;
}

/** When each holder's hold ends, by the server's clock. Some may be over. */
export function holdsIn(record: Entry | undefined): Map<string, number> {
  const pairs = String(record?.encoded?.(defaultCodec).payload ?? '').matchAll(/(\S+) (\d+)/g);
  return new Map(Array.from(pairs, ([, holder, end]) => [holder as string, Number(end)]));
}

/** The record with that hold, and without those that are over. Nothing if none is left. `now` is the server's time. */
export function withHold(
  record: Entry | undefined,
  { holder, ms, keptMs }: Hold,
  now: number,
): NewEntry | undefined {
  const ends = holdsIn(record).set(holder, ms > 0 ? now + ms : -Infinity);
  const kept = [...ends].filter(([, end]) => end + keptMs > now);
  if (kept.length === 0) return undefined;
  const [payload, expiresAt] = [kept.flat().join(' '), Math.max(...kept.map(([, end]) => end))];
  const encoded = { codec: defaultCodec, payload, bytes: Buffer.byteLength(payload) };
  return { encoded, expiresAt, ttl: expiresAt - now, stale: keptMs, tokens: undefined };
}
