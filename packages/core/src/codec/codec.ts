import { badEntry } from '../api/errors.ts';
import { aBoolean, readOptions } from '../api/options.ts';
import { aCompression, type CompressionOptions, compress, expand, isCompressed } from './compression.ts';
import { anEncryption, type EncryptionOptions } from './encryption.ts';
import { fromText, toText } from './json-text.ts';
import type { Payload } from './payload.ts';
import { aTypeTable, type CodecType } from './types.ts';

/** Turns values into payloads and back. `decode` gets the kind of payload that `encode` returned. */
export interface Codec {
  /** Turns a value into what is stored. */
  encode(value: unknown, key: string): Payload;
  /** Gives the value back. What it throws makes that entry a failure of its tier. */
  decode(payload: Payload, key: string): unknown;
}

/** The options of `createCodec`. */
export interface CodecOptions {
  /** Your own classes, each under the name that is stored with its instances. */
  // biome-ignore lint/suspicious/noExplicitAny: each type in the table has a class and a stored shape of its own
  types?: Record<string, CodecType<any, any>> | undefined;
  /** Refuses whatever would not come back as it went in, such as a URL or an untaught instance. Default: `false`. */
  strict?: boolean | undefined;
  /** Compresses large values. `true` takes the defaults. */
  compression?: boolean | CompressionOptions | undefined;
  /** Encrypts every value with AES-256-GCM. */
  encryption?: EncryptionOptions | undefined;
}

/** The size-limited variant of each `encode` of ours. A user's `encode` gets no limit: it may be `JSON.stringify`. */
const boundedEncoders = new WeakMap<
  Codec['encode'],
  (value: unknown, key: string, maxBytes: number) => Payload
>();

const outdatedTests = new WeakMap<Codec['decode'], (payload: Payload) => boolean>();

/** For a codec whose encryption is being changed: tells the payloads that it still reads, and no longer writes. */
export function outdatedTestOf(codec: Codec): ((payload: Payload) => boolean) | undefined {
  return outdatedTests.get(codec.decode);
}

/** Whether `createCodec` made it. Unless that encrypts, it stores a whole number as its digits. */
export function isOwnCodec(codec: Codec): boolean {
  return boundedEncoders.has(codec.encode);
}

/** As `codec.encode`, but our own codecs throw `OversizeError` rather than go far past `maxBytes`. */
export function encodeWithin(codec: Codec, value: unknown, key: string, maxBytes: number): Payload {
  const encode = boundedEncoders.get(codec.encode);
  return encode ? encode(value, key, maxBytes) : codec.encode(value, key);
}

/**
 * Makes the default codec, with more types, compression or encryption.
 *
 * @example
 * const codec = createCodec({
 *   types: { Money: { class: Money, encode: (money) => money.cents, decode: (cents) => new Money(cents) } },
 * });
 */
export function createCodec(options?: CodecOptions): Codec {
  const checks = { types: aTypeTable, strict: aBoolean, compression: aCompression, encryption: anEncryption };
  const { types, strict, compression, encryption } = readOptions('createCodec', options, checks);
  const rules = { types, strict };
  const encode = (value: unknown, key: string, maxBytes: number): Payload => {
    const payload = compression
      ? compress((maxTextBytes) => toText(value, rules, maxTextBytes), compression, maxBytes)
      : toText(value, rules, maxBytes);
    return encryption ? encryption.seal(payload, key) : payload;
  };
  const codec: Codec = {
    encode: (value, key) => encode(value, key, Infinity),
    decode(stored, key) {
      const payload = encryption ? encryption.open(stored, key) : stored;
      if (typeof payload === 'string') return fromText(payload, types);
      // Compressed entries stay readable after compression is turned off.
      if (isCompressed(payload)) return fromText(expand(payload, compression), types);
      throw badEntry(
        'it is encrypted, or another codec wrote it: use the codec of its writer (in a shell, --config)',
      );
    },
  };
  boundedEncoders.set(codec.encode, encode);
  if (encryption?.isChanging) outdatedTests.set(codec.decode, (payload) => encryption.isOutdated(payload));
  return codec;
}

export const defaultCodec: Codec = createCodec();
