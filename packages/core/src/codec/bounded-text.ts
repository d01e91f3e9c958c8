import { constants } from 'node:buffer';
import { oversize } from './limits.ts';

/** V8 holds a concatenated string as a rope of many times its length, until counting its bytes flattens it. */
const CHUNK_LENGTH = 16_384;
/** Up to this length, looking for escapes is faster than calling `JSON.stringify`. */
const SHORT = 64;
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff]/;

/** A long text as it stands between its quotes in JSON, a slice at a time. */
export function* escapedSlicesOf(text: string): Iterable<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + CHUNK_LENGTH;
    const splitsPair = (text.codePointAt(end - 1) ?? 0) > 0xffff;
    if (splitsPair) end++;
    yield JSON.stringify(text.slice(start, end)).slice(1, -1);
  }
}

/** JSON text that is built piece by piece, and throws as soon as it is over its limit. */
export class BoundedText {
  readonly #maxBytes: number;
  /** The chunks that have been counted, and where in the text each of them starts. */
  readonly #chunks: string[] = [];
  readonly #starts = [0];
  #bytes = 0;
  #chunk = '';

  constructor(maxBytes: number) {
    this.#maxBytes = Math.min(maxBytes, constants.MAX_STRING_LENGTH - 2 * CHUNK_LENGTH);
  }

  get length(): number {
    return (this.#starts[this.#chunks.length] as number) + this.#chunk.length;
  }

  /** At most so many more bytes fit. */
  get room(): number {
    return this.#maxBytes - this.#bytes;
  }

  /** Throws unless so many more bytes may fit. Call it before making a large piece. */
  expect(bytes: number): void {
    if (bytes > this.room) throw oversize(this.#maxBytes);
  }

  add(piece: string): void {
    this.#chunk += piece;
    if (this.#chunk.length >= CHUNK_LENGTH) this.#count();
  }

  /** Adds a string in quotes. A long one goes in slices, as escapes can make it six times longer. */
  addString(text: string): void {
    if (text.length <= CHUNK_LENGTH) {
      this.add(text.length <= SHORT && !NEEDS_ESCAPE.test(text) ? `"${text}"` : JSON.stringify(text));
      return;
    }
    this.expect(text.length);
    this.add('"');
    for (const slice of escapedSlicesOf(text)) this.add(slice);
    this.add('"');
  }

  /** Adds a part of the text once more. */
  addAgain(start: number, end: number): void {
    this.expect(end - start);
    // No chunk is shorter than CHUNK_LENGTH, so the one that holds the start is at this index or before.
    let index = Math.min(Math.floor(start / CHUNK_LENGTH), this.#chunks.length);
    while ((this.#starts[index] as number) > start) index--;
    for (let at = start; at < end; index++) {
      const offset = this.#starts[index] as number;
      const piece = (this.#chunks[index] ?? this.#chunk).slice(at - offset, end - offset);
      at += piece.length;
      this.add(piece);
    }
  }

  /** The last chunk is not counted: the caller measures the whole, and can then tell its exact size. */
  toString(): string {
    return this.#chunks.length === 0 ? this.#chunk : [...this.#chunks, this.#chunk].join('');
  }

  #count(): void {
    const bytes = Buffer.byteLength(this.#chunk);
    this.expect(bytes);
    this.#bytes += bytes;
    this.#starts.push(this.length);
    this.#chunks.push(this.#chunk);
    this.#chunk = '';
  }
}
