// A string that was cut from a longer one keeps all of that alive, and so does a small Buffer its pool. What the
// tier holds for long, it copies.
import { isASCII } from './weigh.ts';

/** V8 copies shorter strings as it cuts or joins them. */
const SHARED_FROM = 13;

export function ownText(text: string): string {
  if (text.length < SHARED_FROM) return text;
  const encoding = isASCII(text) ? 'latin1' : 'utf16le';
  return Buffer.from(text, encoding).toString(encoding);
}

/** A Buffer's own `slice` would not copy. */
export function ownBytes(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes : Uint8Array.prototype.slice.call(bytes);
}
