// tf1 <expiresAt> <stale> <t|b><payload bytes>[ <tokens as JSON>]\n<payload>
// In both times, "-" means for ever. docs/stored-form.md is the reference.

import { badEntry } from '../api/errors.ts';
import type { Codec } from '../codec/codec.ts';
import type { Payload } from '../codec/payload.ts';
import { isTextPairs, parseJSON } from '../util/json.ts';
import {
  decodePayload,
  type Encoded,
  type Entry,
  type Expiry,
  type Lifetime,
  type NewEntry,
  type Tokens,
} from './entry.ts';

export const MAGIC = 'tf1 ';
/** An expiry stands first among the tokens, under this name. To older versions that is a tag which has been invalidated. */
export const EXPIRY_NAME = '~expired';
const [SPACE, NEWLINE, FOR_EVER, TEXT, BINARY, ZERO] = [0x20, 0x0a, 0x2d, 0x74, 0x62, 0x30];
const MAGIC_WORD = Buffer.from(MAGIC).readUInt32BE();

export function toStoredForm(entry: NewEntry): string | Buffer {
  const { payload, bytes } = entry.encoded;
  const kind = typeof payload === 'string' ? 't' : 'b';
  const { expiry } = entry;
  const pairs = expiry
    ? [[EXPIRY_NAME, `${expiry.at} ${expiry.word}`], ...(entry.tokens ?? [])]
    : entry.tokens;
  const tokens = pairs === undefined ? '' : ` ${JSON.stringify(pairs)}`;
  const header = `${headerStart(entry)}${kind}${bytes}${tokens}\n`;
  return typeof payload === 'string' ? header + payload : Buffer.concat([Buffer.from(header), payload]);
}

/** The part of the header that `setTTL` replaces. */
export function headerStart({ expiresAt, stale }: Lifetime): string {
  return `${MAGIC}${formatTime(expiresAt)} ${formatTime(stale)} `;
}

function formatTime(ms: number): string {
  return ms === Infinity ? '-' : String(ms);
}

/** An entry read from its stored form. The payload is decoded only when asked for. */
export class StoredEntry implements Entry {
  readonly expiresAt: number;
  readonly stale: number;
  readonly tokens: Tokens | undefined;
  readonly expiry: Expiry | undefined;
  readonly #payload: Payload;
  readonly #bytes: number;
  #cursor = MAGIC.length;

  /** Throws BAD_ENTRY unless the bytes are one whole entry. */
  constructor(stored: Buffer) {
    if (stored.length < MAGIC.length || stored.readUInt32BE(0) !== MAGIC_WORD) {
      throw badEntry('it is not in a stored form that this version knows');
    }
    this.expiresAt = this.#readTime(stored);
    this.stale = this.#readTime(stored);
    const kind = stored[this.#cursor++];
    this.#bytes = this.#readNumber(stored);

    const start = stored.length - this.#bytes;
    if ((kind !== TEXT && kind !== BINARY) || start <= this.#cursor || stored[start - 1] !== NEWLINE) {
      throw damaged();
    }
    const hasTokens = start - 1 > this.#cursor;
    this.tokens = hasTokens ? parseTokens(stored.toString('utf8', this.#cursor, start - 1)) : undefined;
    if (this.tokens?.[0]?.[0] === EXPIRY_NAME) {
      this.expiry = parseExpiry(this.tokens[0][1]);
      this.tokens = this.tokens.length > 1 ? this.tokens.slice(1) : undefined;
    }
    this.#payload = kind === TEXT ? stored.toString('utf8', start) : stored.subarray(start);
  }

  value(id: string, codec: Codec): unknown {
    return decodePayload(codec, id, this.#ownPayload());
  }

  encoded(codec: Codec): Encoded {
    return { codec, payload: this.#ownPayload(), bytes: this.#bytes, source: undefined, isWhole: true };
  }

  /** Bytes are copied: several callers may share this entry, and none must keep the socket's whole buffer alive. */
  #ownPayload(): Payload {
    const payload = this.#payload;
    return typeof payload === 'string' ? payload : Buffer.from(new Uint8Array(payload).buffer);
  }

  #readTime(stored: Buffer): number {
    let time = Infinity;
    if (stored[this.#cursor] === FOR_EVER) this.#cursor++;
    else time = this.#readNumber(stored);
    if (stored[this.#cursor++] !== SPACE) throw damaged();
    return time;
  }

  #readNumber(stored: Buffer): number {
    const start = this.#cursor;
    let number = 0;
    let at = start;
    for (; at < start + 15; at++) {
      const digit = (stored[at] ?? 0) - ZERO;
      if (digit < 0 || digit > 9) break;
      number = number * 10 + digit;
    }
    if (at === start) throw damaged();
    this.#cursor = at;
    return number;
  }
}

/** Reads the end of a header, from the space before its tokens. */
export function parseTokens(text: string): Tokens {
  const tokens = parseJSON(text);
  if (!text.startsWith(' ') || text.includes('\n') || !isTextPairs(tokens)) throw damaged();
  return tokens;
}

function parseExpiry(text: string): Expiry {
  const [, at, word] = /^(\d{1,15}) (\S+)$/.exec(text) ?? [];
  if (word === undefined) throw damaged();
  return { at: Number(at), word };
}

function damaged(): Error {
  return badEntry('its header is damaged, or its payload is cut short');
}
