import { createHash } from 'node:crypto';
import { MAX_KEY_BYTES } from '@tierfall/core';

/** Of UTF-16, as UTF-8 would turn all unpaired surrogates into one character. */
export function hashOf(text: string): string {
  return createHash('sha256').update(text, 'utf16le').digest('base64url');
}

/** A valid key for a text that a visitor may have chosen, such as a path. It is the text itself where that can be. */
export function keyFor(text: string): string {
  return isValidKey(text) ? text : hashOf(text);
}

export function isValidKey(text: string): boolean {
  return text !== '' && (text.length * 3 <= MAX_KEY_BYTES || Buffer.byteLength(text) <= MAX_KEY_BYTES);
}
