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
    this.#encoded = withoutSource(entry.encoded);
  }

  value(id: string): unknown {
    if (this.#encoded !== undefined) {
      const value = decodePayload(this.#encoded.codec, id, this.#encoded.payload);
      if (!isCompact(value, this.#encoded)) return value;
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
    if (isCompact(entry.encoded.source, entry.encoded)) this.#value = entry.encoded.source;
    else this.#encoded = withoutSource(entry.encoded);
  }

  value(id: string): unknown {
    if (this.#encoded !== undefined) {
      const { codec, payload } = this.#encoded;
      const value = decodePayload(codec, id, payload);
      if (typeof payload !== 'string' && !isCompact(value, this.#encoded)) return value;
      this.#value = value;
      this.#encoded = undefined;
    }
    return this.#value;
  }

  promise(id: string): Promise<unknown> {
    if (this.#promise !== undefined) return this.#promise;
    const promise = Promise.resolve(this.value(id));
    if (this.#encoded === undefined) this.#promise = promise;
    return promise;
  }
}

/** A value far larger than its payload was compressed, and holding it would break maxBytes. */
function isCompact(value: unknown, { bytes }: Encoded): boolean {
  return isCopyable(value, 2 * bytes);
}

function withoutSource({ codec, payload, bytes }: Encoded): Encoded {
  return { codec, payload, bytes, source: undefined };
}
