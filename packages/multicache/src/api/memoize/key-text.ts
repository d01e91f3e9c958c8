import { createHash, type Hash } from 'node:crypto';

/** A longer text is hashed. */
const MAX_READABLE = 200;
const CHUNK_LENGTH = 65_536;

/** The text of a memoized call's key. It is hashed as it grows, so a long one takes no heap. */
export class KeyText {
  #chunk = '';
  #hash: Hash | undefined;

  /** A piece must not end within a surrogate pair. */
  add(piece: string): void {
    this.#chunk += piece;
    if (this.#chunk.length >= CHUNK_LENGTH) this.#digest();
  }

  toKey(): string {
    if (this.#hash === undefined && this.#chunk.length <= MAX_READABLE) return this.#chunk;
    return `#${this.#digest().digest('base64url')}`;
  }

  #digest(): Hash {
    this.#hash = (this.#hash ?? createHash('sha256')).update(this.#chunk);
    this.#chunk = '';
    return this.#hash;
  }
}
