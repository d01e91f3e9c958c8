import { constants } from 'node:buffer';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { badEntry, InvalidValueError } from '../api/errors.ts';
import { aCount, type Check, readOptions } from '../api/options.ts';
import { DEFAULT_MAX_BYTES, OversizeError, oversize } from './limits.ts';
import type { Payload } from './payload.ts';

/** When values are compressed, and how large they may grow again. */
export interface CompressionOptions {
  /** Values of more bytes than this are compressed. Default: 1,024. */
  above?: number | undefined;
  /** No entry expands to more bytes than this. Default: 32 MiB. */
  maxBytes?: number | undefined;
}

interface Compression {
  readonly above: number;
  readonly maxBytes: number;
}

const DEFLATED = 0x7a; // "z"

export const aCompression: Check<Compression | undefined> = (value, name) => {
  if (value === false) return undefined;
  const given = readOptions(name, value === true ? {} : value, { above: aCount, maxBytes: aCount });
  return { above: given.above ?? 1024, maxBytes: given.maxBytes ?? DEFAULT_MAX_BYTES };
};

/** Leaves the text as it is unless it is large and gets smaller. Stops once it is clear that it cannot fit. */
export function compress(
  write: (maxTextBytes: number) => string,
  { above, maxBytes }: Compression,
  maxPayloadBytes: number,
): Payload {
  const text = textWithin(Math.max(above, maxBytes), write);
  const bytes = Buffer.byteLength(text);
  if (bytes <= above) return text;
  if (bytes > maxBytes) throw tooLargeToCompress(maxBytes, bytes);
  try {
    const deflated = deflateRawSync(text, { maxOutputLength: Math.min(maxPayloadBytes, bytes) });
    return deflated.length + 1 < bytes ? Buffer.concat([Buffer.of(DEFLATED), deflated]) : text;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') throw error;
    if (bytes > maxPayloadBytes) throw oversize(maxPayloadBytes);
    return text;
  }
}

function textWithin(maxBytes: number, write: (maxBytes: number) => string): string {
  try {
    return write(maxBytes);
  } catch (error) {
    throw error instanceof OversizeError ? tooLargeToCompress(maxBytes, 'too many') : error;
  }
}

function tooLargeToCompress(maxBytes: number, bytes: number | string): Error {
  return new InvalidValueError(
    `value takes ${bytes} bytes before compression, and the limit is ${maxBytes}: raise compression.maxBytes`,
  );
}

export function isCompressed(payload: Uint8Array): boolean {
  return payload[0] === DEFLATED;
}

export function expand(payload: Uint8Array, compression: Compression | undefined): string {
  const maxOutputLength = Math.min(compression?.maxBytes ?? DEFAULT_MAX_BYTES, constants.MAX_LENGTH);
  try {
    return inflateRawSync(payload.subarray(1), { maxOutputLength }).toString();
  } catch {
    throw badEntry(`it is damaged, or expands to over ${maxOutputLength} bytes`);
  }
}
