import { badEntry, CacheError, InvalidValueError, TierError, toError } from '../api/errors.ts';
import { type Codec, encodeWithin } from '../codec/codec.ts';
import { oversize } from '../codec/limits.ts';
import type { Payload } from '../codec/payload.ts';

/** For each tag of an entry: the tag's id, and the token that it held before the value was made. */
export type Tokens = readonly (readonly [tagId: string, token: string])[];

/** What `expire` or `expireByTag` leaves on an entry: see format/expiry.ts. */
export interface Expiry {
  /** From when the entry's windows count, as `Date.now()` does. */
  readonly at: number;
  /** Tells the latest such call from the earlier ones. */
  readonly word: string;
}

export interface Lifetime {
  /** When the entry stops being fresh, as `Date.now()` counts. NaN if its tier cannot tell. */
  readonly expiresAt: number;
  /** For how many milliseconds after that it is kept, to be served as stale. */
  readonly stale: number;
  /** @internal Present if it was made stale. Its `expiresAt` is then 0, so that it is fresh by no clock. */
  readonly expiry?: Expiry | undefined;
  /** @internal When it would stop being fresh if its tier set no limit. Only memory keeps this. */
  readonly uncappedExpiresAt?: number | undefined;
}

/** A value after one codec has encoded it. */
export interface Encoded {
  /** The codec that made it. */
  readonly codec: Codec;
  /** What the codec gave. */
  readonly payload: Payload;
  /** The size of that. */
  readonly bytes: number;
  /** @internal The caller's own object, for a tier that shares references. */
  readonly source?: unknown;
  /** @internal True if the payload is no slice of a longer string, which V8 would keep alive with it. */
  readonly isWhole?: boolean;
}

/** An entry on its way into a store. */
export interface NewEntry extends Lifetime {
  /** Its value. */
  readonly encoded: Encoded;
  /** The milliseconds for which it was made to be fresh. */
  readonly ttl: number;
  /** Absent unless it has tags. */
  readonly tokens: Tokens | undefined;
}

/** An entry as a store gives it back. */
export interface Entry extends Lifetime {
  /** Absent unless it has tags. */
  readonly tokens: Tokens | undefined;
  /** The value, as a copy that the caller may keep. */
  value(id: string, codec: Codec): unknown;
  /** @internal `value` as a promise, for stores that can keep one. */
  promise?(id: string, codec: Codec): Promise<unknown>;
  /** @internal The bytes that the value came from, for stores that have them. */
  encoded?(codec: Codec): Encoded;
}

/** An entry whose tier cannot tell the time is fresh for as long as it is there. */
export function isFresh(entry: Lifetime, now: number): boolean {
  return !(entry.expiresAt <= now);
}

/** Whether less than so many milliseconds are left of the entry's own TTL. */
export function isDue(entry: Lifetime, now: number, ahead: number): boolean {
  return (entry.uncappedExpiresAt ?? entry.expiresAt) - now < ahead;
}

/** When a store may forget the entry. */
export function endOf(entry: Lifetime): number {
  return entry.expiresAt + entry.stale;
}

export function remainingTTL(entry: Lifetime): number | undefined {
  return Number.isNaN(entry.expiresAt) ? undefined : Math.max(1, entry.expiresAt - Date.now());
}

/** Makes an entry that, with its stale window, lives no longer than `cap`. */
export function newEntry(encoded: Encoded, ttl: number, cap: number, stale = 0, tokens?: Tokens): NewEntry {
  const fresh = Math.min(ttl, cap);
  const window = cap === Infinity ? stale : Math.min(stale, cap - fresh);
  const now = Date.now();
  const uncappedExpiresAt = ttl > cap ? now + ttl : undefined;
  return { encoded, ttl: fresh, expiresAt: now + fresh, stale: window, tokens, uncappedExpiresAt };
}

// In both directions only the name of a codec's error is kept: its message may quote the value.

/** `maxBytes` only bounds the work: `checkSize` makes the exact check. */
export function encodeValue(codec: Codec, id: string, value: unknown, maxBytes = Infinity): Encoded {
  if (value === undefined) {
    throw new InvalidValueError('value is undefined, which means a miss: store null, or call delete');
  }
  let payload: unknown;
  try {
    payload = encodeWithin(codec, value, id, maxBytes);
  } catch (error) {
    if (error instanceof CacheError) throw error;
    throw new InvalidValueError(`value cannot be stored: encoding it threw ${toError(error).name}`);
  }
  if (typeof payload !== 'string' && !(payload instanceof Uint8Array)) {
    throw new InvalidValueError('value cannot be stored: the codec returned neither a string nor bytes');
  }
  return { codec, payload, bytes: Buffer.byteLength(payload), source: value, isWhole: false };
}

export function decodePayload(codec: Codec, id: string, payload: Payload): unknown {
  let value: unknown;
  try {
    value = codec.decode(payload, id);
  } catch (error) {
    throw error instanceof TierError ? error : badEntry(`decoding it threw ${toError(error).name}`);
  }
  if (value === undefined) throw badEntry('it decodes to undefined');
  return value;
}

/** The value as a read would give it back. */
export function roundTrip(codec: Codec, id: string, value: unknown): unknown {
  return decodePayload(codec, id, encodeValue(codec, id, value).payload);
}

export function checkSize(encoded: Encoded, maxBytes: number): void {
  if (encoded.bytes > maxBytes) throw oversize(maxBytes, encoded.bytes);
}
