import {
  type Codec,
  decodePayload,
  detached,
  type Entry,
  type Expiry,
  type Lifetime,
  type NewEntry,
  type Payload,
  type Tokens,
} from '@tierfall/core';
import { copyData, isCopyable } from './copy.ts';
import type { Queued } from './eviction/segmented-lru.ts';
import type { Expiring } from './expiries.ts';
import { ownBytes, ownText } from './own-copy.ts';
import type { Occupant } from './room.ts';
import { BINARY, type Weight, weigh, weighString } from './weigh.ts';

/** The entry's own object, and its places in the store's lists and tables. */
const ENTRY_BYTES = 340;
const TOKEN_BYTES = 200;
const PROMISE_BYTES = 120;

/** What an entry needs of its store. */
export interface Holder {
  readonly maxHeapBytes: number;
  /** Makes room for the entry at a new weight. Returns false if it cannot, or the entry has left. */
  reweigh(entry: HeldEntry, weight: Weight): boolean;
}

/** An entry in memory. It holds its payload until it is read, so that a write decodes nothing. */
export abstract class HeldEntry implements Entry, Expiring, Occupant, Queued {
  expiresAt: number;
  readonly tokens: Tokens | undefined;
  /** The decoded value, once it has replaced the payload. */
  protected kept: unknown;
  stale: number;
  expiry: Expiry | undefined;
  uncappedExpiresAt: number | undefined;
  readonly id: string;
  readonly encodedBytes: number;
  heapBytes: number;
  shapes: Occupant['shapes'];
  place = -1;
  queue: Queued['queue'];
  older: Queued | undefined;
  newer: Queued | undefined;
  readonly #codec: Codec;
  #payload: Payload | Utf8Text | undefined;
  /** Absent once the entry has decided whether to keep its decoded value. */
  #holder: Holder | undefined;

  constructor(
    id: string,
    { expiresAt, stale, uncappedExpiresAt, tokens, encoded }: NewEntry,
    holder: Holder,
  ) {
    this.id = id;
    this.expiresAt = expiresAt;
    this.stale = stale;
    this.uncappedExpiresAt = uncappedExpiresAt;
    this.tokens = tokens;
    this.encodedBytes = Buffer.byteLength(id) + encoded.bytes;
    this.#codec = encoded.codec;
    this.#holder = holder;

    const { payload, bytes, isWhole } = encoded;
    let payloadBytes = typeof payload === 'string' ? weighString(payload, bytes) : BINARY + bytes;
    if (typeof payload !== 'string') this.#payload = ownBytes(payload);
    else if (payloadBytes <= Math.max(holder.maxHeapBytes, BINARY + bytes))
      this.#payload = isWhole ? payload : ownText(payload);
    else [this.#payload, payloadBytes] = [new Utf8Text(payload), BINARY + bytes];
    this.heapBytes = this.#bareBytes() + payloadBytes;
  }

  abstract value(): unknown;

  setLifetime({ expiresAt, stale, expiry }: Lifetime): void {
    this.expiresAt = expiresAt;
    this.stale = stale;
    this.expiry = expiry;
    this.uncappedExpiresAt = undefined;
  }

  protected get isText(): boolean {
    return typeof this.#payload === 'string';
  }

  protected get isSettled(): boolean {
    return this.#holder === undefined;
  }

  protected decode(): unknown {
    const payload = this.#payload as Payload | Utf8Text;
    return decodePayload(this.#codec, this.id, payload instanceof Utf8Text ? payload.toString() : payload);
  }

  /** Whether the value can be copied and is not far larger than its payload. A compressed one is to stay compressed. */
  protected isCompact(value: unknown): boolean {
    return isCopyable(value, 2 * this.encodedBytes);
  }

  /** Holds the value in place of the payload, if the store has room for it. */
  protected keep(value: unknown, extraBytes: number, isBuilt = false): void {
    const holder = this.#holder as Holder;
    const { bytes, shapes, hasInstances } = weigh(value, holder.maxHeapBytes, isBuilt);
    const unseenBytes = hasInstances ? this.encodedBytes : 0;
    if (!holder.reweigh(this, { bytes: this.#bareBytes() + bytes + unseenBytes + extraBytes, shapes }))
      return;
    this.kept = value;
    this.#payload = undefined;
  }

  protected settle(): void {
    this.#holder = undefined;
  }

  #bareBytes(): number {
    let bytes = ENTRY_BYTES + weighString(this.id);
    for (const [tagId] of this.tokens ?? []) bytes += TOKEN_BYTES + weighString(tagId);
    return bytes;
  }
}

/** Gives each reader a copy: of the decoded value where that is cheap, else by decoding again. */
export class CopiedEntry extends HeldEntry {
  /** In a full tier, many entries leave after one read. Weighing and keeping their values would be wasted. */
  #wasRead = false;

  value(): unknown {
    if (this.kept !== undefined) return copyData(this.kept);
    if (this.#wasRead) return this.#decodeAndKeep();
    this.#wasRead = true;
    return this.decode();
  }

  #decodeAndKeep(): unknown {
    const value = this.decode();
    if (!this.isSettled && this.isCompact(value)) this.keep(value, 0);
    this.settle();
    return this.kept === undefined ? value : copyData(value);
  }
}

/** Gives every reader the same object. For plain data that is the writer's own. */
export class SharedEntry extends HeldEntry {
  #promise: Promise<unknown> | undefined;

  /** Call it once the store holds the entry. */
  adopt(source: unknown): void {
    if (this.isCompact(source))
      this.keep(typeof source === 'string' ? ownText(source) : source, PROMISE_BYTES, true);
  }

  value(): unknown {
    if (this.kept !== undefined) return this.kept;
    const value = this.decode();
    if (!this.isSettled && (this.isText || this.isCompact(value))) this.keep(value, PROMISE_BYTES);
    this.settle();
    return value;
  }

  promise(): Promise<unknown> {
    return this.#promise ?? this.#newPromise();
  }

  #newPromise(): Promise<unknown> {
    const value = this.value();
    if (this.kept === undefined) return Promise.resolve(value);
    // A promise keeps alive the request in which it was made.
    this.#promise = detached(() => Promise.resolve(value));
    return this.#promise;
  }
}

/** One character past Latin-1 makes V8 spend two bytes on each. A text that would then not fit is held as bytes. */
class Utf8Text {
  readonly #bytes: Buffer;

  constructor(text: string) {
    this.#bytes = Buffer.from(text);
  }

  toString(): string {
    return this.#bytes.toString();
  }
}
