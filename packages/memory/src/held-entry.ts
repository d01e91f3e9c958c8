import {
  copyData,
  decodePayload,
  type Encoded,
  type Entry,
  isCopyable,
  type NewEntry,
  type Tokens,
} from '@tierfall/core';

/** An entry in memory. It holds its payload until the first read, so that a write decodes nothing. */
export abstract class HeldEntry implements Entry {
  expiresAt: number;
  stale: number;
  readonly tokens: Tokens | undefined;

  constructor({ expiresAt, stale, tokens }: NewEntry) {
    this.expiresAt = expiresAt;
    this.stale = stale;
    this.tokens = tokens;
  }

  abstract value(id: string): unknown;
}

/** Gives each reader a copy: of the decoded value where that is cheap, else by decoding again. */
export class CopiedEntry extends HeldEntry {
  #encoded: Encoded | undefined;
  #original: unknown;

  constructor(entry: NewEntry) {
    super(entry);
    const { codec, payload, bytes } = entry.encoded;
    this.#encoded = { codec, payload, bytes, source: undefined };
  }

  value(id: string): unknown {
    if (this.#encoded !== undefined) {
      const value = decodePayload(this.#encoded.codec, id, this.#encoded.payload);
      // A value far larger than its payload was compressed, and holding it would break maxBytes.
      if (!isCopyable(value, 2 * this.#encoded.bytes)) return value;
      this.#original = value;
      this.#encoded = undefined;
    }
    return copyData(this.#original);
  }
}

/** Gives every reader the same object. For plain data that is the writer's own. */
export class SharedEntry extends HeldEntry {
  #encoded: Encoded | undefined;
  #value: unknown;
  #promise: Promise<unknown> | undefined;

  constructor(entry: NewEntry) {
    super(entry);
    const { source } = entry.encoded;
    if (isCopyable(source, Infinity)) this.#value = source;
    else this.#encoded = entry.encoded;
  }

  value(id: string): unknown {
    if (this.#encoded !== undefined) {
      this.#value = decodePayload(this.#encoded.codec, id, this.#encoded.payload);
      this.#encoded = undefined;
    }
    return this.#value;
  }

  promise(id: string): Promise<unknown> {
    this.#promise ??= Promise.resolve(this.value(id));
    return this.#promise;
  }
}
