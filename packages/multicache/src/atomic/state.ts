import { type Entry, isFresh, type Lifetime, type NewEntry, type Tokens, tokensStand } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Reader } from '../read/reader.ts';
import { WALKS } from '../read/walks.ts';
import type { Tier } from '../tiers/tier.ts';
import type { EncodedValue } from '../write/encoded-value.ts';

/** What a key holds, as an atomic call sees it. A key for which `get` would be a miss has no state. */
export interface State extends Lifetime {
  readonly tokens: Tokens | undefined;
  /** A copy that the caller may keep. */
  value(): unknown;
}

/** A state that a call has made, and that is still to be stored. */
export class NewState implements State {
  readonly expiresAt: number;
  readonly stale: number;
  readonly tokens: Tokens | undefined;
  readonly #encoded: EncodedValue;

  constructor(encoded: EncodedValue, { expiresAt, stale }: Lifetime, tokens: Tokens | undefined) {
    this.#encoded = encoded;
    this.expiresAt = expiresAt;
    this.stale = stale;
    this.tokens = tokens;
  }

  value(): unknown {
    return this.#encoded.copy();
  }

  /** The expiry is a moment and no TTL, or each increment would put it off by the time that it took. */
  readonly entryFor = (tier: Tier): NewEntry => {
    const terms = { ttl: Math.max(1, this.expiresAt - Date.now()), stale: this.stale, jitter: 0 };
    const entry = this.#encoded.entries(terms, () => this.tokens)(tier);
    return { ...entry, expiresAt: Math.min(entry.expiresAt, this.expiresAt) };
  };
}

/** False once it is past its TTL, or one of its tags was invalidated. */
export async function isValid(reader: Reader, call: Call, held: State | Entry): Promise<boolean> {
  const tokenOf = (tagId: string): Promise<unknown> => reader.tokenOf(call, tagId, WALKS.sharedToken);
  return isFresh(held, Date.now()) && (held.tokens === undefined || tokensStand(held.tokens, tokenOf));
}

/** Nothing if the entry is not valid. Throws if it cannot be decoded. */
export async function stateOf(
  reader: Reader,
  call: Call,
  id: string,
  tier: Tier,
  entry: Entry | undefined,
): Promise<State | undefined> {
  if (entry === undefined || !(await isValid(reader, call, entry))) return undefined;
  const { expiresAt, stale, tokens } = entry;
  const value = (): unknown => entry.value(id, tier.limits.codec);
  value();
  return { expiresAt, stale, tokens, value };
}
