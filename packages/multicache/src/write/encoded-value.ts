import {
  type Codec,
  checkSize,
  decodePayload,
  type Encoded,
  encodeValue,
  type NewEntry,
  newEntry,
  OversizeError,
  TierError,
  type Tokens,
} from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

const NONE: Encoded[] = [];

/** How long an entry is to live. With no `ttl`, each tier takes its default. */
export interface Terms {
  readonly ttl: number | undefined;
  readonly stale: number;
  /** The largest share of the TTL that chance may take off. */
  readonly jitter: number;
}

/** Draws the share of a TTL that jitter leaves. */
export function shareLeftBy(jitter: number): number {
  return jitter === 0 ? 1 : 1 - jitter * Math.random();
}

/** A value that is encoded, once for each codec, and can no longer be changed by its owner. */
export class EncodedValue {
  readonly #id: string;
  readonly #encodings: Encoded[] = NONE;

  /** Throws `InvalidValueError` if the value cannot be encoded, or fits in no tier. */
  constructor(tiers: Tier[], id: string, value: unknown) {
    this.#id = id;
    let oversize: unknown;
    for (const tier of tiers) {
      const { codec } = tier.limits;
      if (tiers.find((other) => other.limits.codec === codec) !== tier) continue;
      try {
        const maxBytes = largestLimit(tiers, codec);
        const encoded = encodeValue(codec, id, value, maxBytes);
        checkSize(encoded, maxBytes);
        // `push` would leave room for 16 more, for each entry of a `setMany`.
        this.#encodings = this.#encodings === NONE ? [encoded] : [...this.#encodings, encoded];
      } catch (error) {
        if (!(error instanceof OversizeError)) throw error;
        oversize = error;
      }
    }
    if (this.#encodings.length === 0) throw oversize;
  }

  /** A new copy of the value, as a read would give it. */
  copy(): unknown {
    const { codec, payload } = this.#encodings[0] as Encoded;
    return decodePayload(codec, this.#id, payload);
  }

  /** Returns a maker of each tier's entry, which throws if the value is too large for that tier. */
  entries({ ttl, stale, jitter }: Terms, tokens: () => Tokens | undefined): (tier: Tier) => NewEntry {
    const share = shareLeftBy(jitter);
    return (tier) => {
      const encoded = this.#encodedFor(tier);
      const { maxValueBytes, maxTTL } = tier.limits;
      if (encoded === undefined || encoded.bytes > maxValueBytes) {
        throw new TierError(
          'TOO_LARGE',
          `the value takes ${encoded?.bytes ?? 'too many'} bytes, and the limit is ${maxValueBytes}`,
        );
      }
      return newEntry(encoded, Math.ceil((ttl ?? tier.defaultTTL) * share), maxTTL, stale, tokens());
    };
  }

  #encodedFor(tier: Tier): Encoded | undefined {
    for (const encoded of this.#encodings) if (encoded.codec === tier.limits.codec) return encoded;
    return undefined;
  }
}

function largestLimit(tiers: Tier[], codec: Codec): number {
  let largest = 0;
  for (const { limits } of tiers)
    if (limits.codec === codec) largest = Math.max(largest, limits.maxValueBytes);
  return largest;
}
