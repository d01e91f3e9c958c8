import {
  checkSize,
  decodePayload,
  type Encoded,
  encodeValue,
  type NewEntry,
  newEntry,
  TierError,
  type Tokens,
} from '@tierfall/core';
import type { Tier } from './tier.ts';

/** How long an entry is to live. With no `ttl`, each tier takes its default. */
export interface Terms {
  readonly ttl: number | undefined;
  readonly stale: number;
  /** The largest share of the TTL that chance may take off. */
  readonly jitter: number;
}

/** A value that is encoded, once for each codec, and can no longer be changed by its owner. */
export class Draft {
  readonly #id: string;
  readonly #encodings: Encoded[] = [];

  /** Throws `InvalidValueError` if the value cannot be encoded, or fits in no tier. */
  constructor(tiers: Tier[], id: string, value: unknown) {
    this.#id = id;
    let roomiest = tiers[0] as Tier;
    for (const tier of tiers) {
      if (!this.#encodedFor(tier)) this.#encodings.push(encodeValue(tier.limits.codec, id, value));
      if (this.#roomIn(tier) > this.#roomIn(roomiest)) roomiest = tier;
    }
    checkSize(this.#encodedFor(roomiest) as Encoded, roomiest.limits.maxValueBytes);
  }

  /** A new copy of the value, as a read would give it. */
  copy(): unknown {
    const { codec, payload } = this.#encodings[0] as Encoded;
    return decodePayload(codec, this.#id, payload);
  }

  /** Returns a maker of each tier's entry, which throws if the value is too large for that tier. */
  entries({ ttl, stale, jitter }: Terms, tokens: Tokens | undefined): (tier: Tier) => NewEntry {
    const share = jitter === 0 ? 1 : 1 - jitter * Math.random();
    return (tier) => {
      const encoded = this.#encodedFor(tier) as Encoded;
      const { maxValueBytes, maxTTL } = tier.limits;
      if (encoded.bytes > maxValueBytes) {
        throw new TierError(
          'TOO_LARGE',
          `the value takes ${encoded.bytes} bytes, and the limit is ${maxValueBytes}`,
        );
      }
      return newEntry(encoded, Math.ceil((ttl ?? tier.defaultTTL) * share), maxTTL, stale, tokens);
    };
  }

  #encodedFor(tier: Tier): Encoded | undefined {
    for (const encoded of this.#encodings) if (encoded.codec === tier.limits.codec) return encoded;
    return undefined;
  }

  #roomIn(tier: Tier): number {
    return tier.limits.maxValueBytes - (this.#encodedFor(tier)?.bytes ?? 0);
  }
}
