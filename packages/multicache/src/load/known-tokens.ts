import { newToken, serialOf, type Tokens } from '@tierfall/core';

const MAX_MAKERS = 1000;

/**
 * Tells that a token was made before some moment, with no clock. Each process numbers its tokens. So once this cache has
 * met one, it knows that all earlier ones of that process exist.
 */
export class KnownTokens {
  /** For each process that makes tokens, the highest serial seen. The process whose serial rose last comes last. */
  #serials = new Map<string, number>();
  /** Whether `madeSoFar` has handed the map out, so that it must not change. */
  #isLent = false;

  meet(tokens: Tokens): void {
    for (const [, token] of tokens) {
      const [maker, serial] = serialOf(token);
      if (serial <= (this.#serials.get(maker) ?? -1)) continue;
      if (this.#isLent) this.#serials = new Map(this.#serials);
      this.#isLent = false;
      this.#serials.delete(maker);
      this.#serials.set(maker, serial);
      if (this.#serials.size > MAX_MAKERS) this.#serials.delete(this.#serials.keys().next().value as string);
    }
  }

  /** Returns a test of whether a token is known to have been made before this call. */
  madeSoFar(): (token: string) => boolean {
    const [serials, [self, next]] = [this.#serials, serialOf(newToken())];
    this.#isLent = true;
    return (token) => {
      const [maker, serial] = serialOf(token);
      return serial <= (maker === self ? next : (serials.get(maker) ?? -1));
    };
  }
}
