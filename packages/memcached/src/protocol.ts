// Memcached's binary protocol. memjs frames it; its Client and Server have no CAS and no real deadline.
import { loginRefused, TierError } from '@tierfall/core';
import memjs from 'memjs';

export const OPCODE = { get: 0x00, set: 0x01, add: 0x02, replace: 0x03, delete: 0x04, authenticate: 0x21 };
export const STATUS = {
  ok: 0x00,
  missing: 0x01,
  exists: 0x02,
  tooLarge: 0x03,
  unauthorized: 0x20,
  unknownCommand: 0x81,
  outOfMemory: 0x82,
};

const [HEADER_BYTES, BODY_LENGTH_AT, CAS_AT] = [24, 8, 16];
const REPLY_MAGIC = 0x81;
const NOTHING = Buffer.alloc(0);

/**
 * A server that speaks only text waits in silence for the end of a line. With this as the CAS of a request that has no
 * use for one, it answers at once.
 */
export const LINE_END = Buffer.from('\0\0\0\0\0\0\r\n');

export interface Request {
  readonly opcode: number;
  readonly key: string;
  readonly value?: string | Buffer;
  /** The seconds after which the server may forget the item, or 0 for never. Only for requests that store. */
  readonly exptime?: number;
  /** Makes a `replace` fail unless the item is still the one that was read. */
  readonly cas?: Buffer;
}

export interface Reply {
  readonly status: number;
  /** The number that its request was given. */
  readonly opaque: number;
  readonly cas: Buffer;
  readonly value: Buffer;
}

export function encodeRequest({ opcode, key, value, exptime, cas }: Request, opaque: number): Buffer {
  let extras = NOTHING;
  if (exptime !== undefined) {
    extras = Buffer.alloc(8);
    extras.writeUInt32BE(exptime, 4);
  }
  const bytes = memjs.Utils.makeRequestBuffer(opcode, key, extras, value ?? NOTHING, opaque);
  cas?.copy(bytes, CAS_AT);
  return bytes;
}

/** Cuts a stream into replies. The chunks of a long one are joined once, when the last has come. */
export class ReplyReader {
  #chunks: Buffer[] = [];
  #bytes = 0;
  #needed = HEADER_BYTES;

  /** Throws if the stream is not Memcached's. */
  *read(chunk: Buffer): Iterable<Reply> {
    if (this.#bytes === 0 && chunk[0] !== REPLY_MAGIC)
      throw isTurnedAway(chunk) ? tooManyConnections() : garbled();
    this.#chunks.push(chunk);
    this.#bytes += chunk.length;
    if (this.#bytes < this.#needed) return;

    let rest = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    for (
      this.#needed = lengthOfFirst(rest);
      rest.length >= this.#needed;
      this.#needed = lengthOfFirst(rest)
    ) {
      const message = memjs.Utils.parseMessage(rest);
      if (!message) throw garbled();
      const { status, opaque, cas } = message.header;
      yield { status, opaque, cas, value: message.val };
      rest = rest.subarray(this.#needed);
    }
    this.#chunks = rest.length === 0 ? [] : [rest];
    this.#bytes = rest.length;
  }
}

function lengthOfFirst(bytes: Buffer): number {
  if (bytes.length > 0 && bytes[0] !== REPLY_MAGIC) throw garbled();
  return HEADER_BYTES + (bytes.length < HEADER_BYTES ? 0 : bytes.readUInt32BE(BODY_LENGTH_AT));
}

/** A server at its limit says that in text, whatever the protocol, and hangs up. */
function isTurnedAway(chunk: Buffer): boolean {
  return chunk.includes('Too many open connections');
}

function tooManyConnections(): TierError {
  return new TierError('UNREACHABLE', 'the server has too many connections: start it with a larger -c');
}

export function garbled(): TierError {
  return new TierError(
    'UNREACHABLE',
    "the server does not answer in Memcached's binary protocol, which Tierfall needs: start it without -B ascii",
  );
}

/** Why a request failed. The server's own text is left out, so that nothing we sent can come back in it. */
export function refusal({ status }: Reply): TierError {
  switch (status) {
    case STATUS.tooLarge:
      return new TierError(
        'TOO_LARGE',
        "the entry is over Memcached's item limit: store less, or start memcached with a larger -I",
      );
    case STATUS.outOfMemory:
      return new TierError('REFUSED', 'Memcached is out of memory');
    case STATUS.unauthorized:
      return loginRefused('authentication failed: check username and password');
    default:
      return new TierError('REFUSED', `Memcached answered with status 0x${status.toString(16)}`);
  }
}

/** Whether the item was there. Throws if the request failed. */
export function wasFound(reply: Reply): boolean {
  if (reply.status !== STATUS.ok && reply.status !== STATUS.missing) throw refusal(reply);
  return reply.status === STATUS.ok;
}

/** False if an `add` found an item, or a CAS found another or none. Throws if the request failed. */
export function wasStored(reply: Reply): boolean {
  return reply.status !== STATUS.exists && wasFound(reply);
}
