import { constants } from 'node:buffer';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { badEntry } from '../entry.ts';
import { InvalidValueError } from '../errors.ts';
import { aCount, type Check, readOptions } from '../options.ts';
import type { Payload } from './codec.ts';
import { DEFAULT_MAX_BYTES } from './limits.ts';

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

/** Leaves text as it is unless it is large and gets smaller. */
export function compress(text: string, { above, maxBytes }: Compression): Payload {
  const bytes = Buffer.byteLength(text);
  if (bytes <= above) return text;
  if (bytes > maxBytes) {
    throw new InvalidValueError(
      `value takes ${bytes} bytes before compression, and the limit is ${maxBytes}: raise compression.maxBytes`,
    );
  }
  const deflated = deflateRawSync(text);
  return deflated.length + 1 < bytes ? Buffer.concat([Buffer.of(DEFLATED), deflated]) : text;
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
