// "e" | key id (4 bytes) | nonce (12) | authentication tag (16) | ciphertext of ("t" | text, or "b" | bytes)
import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  type KeyObject,
  randomBytes,
} from 'node:crypto';
import { badEntry, InvalidOptionError } from '../api/errors.ts';
import { aListOf, type Check, oneOf, readOptions } from '../api/options.ts';
import type { Payload } from './payload.ts';

/** The keys with which values are encrypted. */
export interface EncryptionOptions {
  /** Keys of 32 bytes: as bytes, hex or base64. The first encrypts; any of them decrypts. */
  keys: readonly (Uint8Array | string)[];
  /**
   * For turning encryption on or off in a running fleet. With `'read'`, entries that are not encrypted are read too. With
   * `'write'`, new entries are not encrypted either. Default: `'refuse'`.
   */
  plaintext?: 'refuse' | 'read' | 'write' | undefined;
}

type Plaintext = NonNullable<EncryptionOptions['plaintext']>;

const ALGORITHM = 'aes-256-gcm';
const [ENCRYPTED, TEXT, BINARY] = [Buffer.from('e'), Buffer.from('t'), Buffer.from('b')];
const [NONCE_AT, TAG_AT, CIPHERTEXT_AT] = [5, 17, 33];

interface Key {
  /** Starts each payload that the key sealed. */
  readonly label: Buffer;
  readonly secret: KeyObject;
}

class Encryption {
  readonly #current: Key;
  readonly #keys: Key[];
  readonly #plaintext: Plaintext;

  constructor(current: Key, keys: Key[], plaintext: Plaintext) {
    this.#current = current;
    this.#keys = keys;
    this.#plaintext = plaintext;
  }

  /** Whether a key rotation or a switch to or from plaintext is under way, so `open` accepts more than `seal` makes. */
  get isChanging(): boolean {
    return this.#keys.length > 1 || this.#plaintext !== 'refuse';
  }

  /** Whether `seal` would no longer make such a payload. */
  isOutdated(payload: Payload): boolean {
    if (this.#plaintext === 'write') return isSealed(payload);
    return !isSealed(payload) || !wasSealedBy(this.#current, payload);
  }

  /** The cache key is authenticated too, so a ciphertext opens under no other. */
  seal(payload: Payload, cacheKey: string): Payload {
    if (this.#plaintext === 'write') return payload;
    const nonce = randomBytes(TAG_AT - NONCE_AT);
    const cipher = createCipheriv(ALGORITHM, this.#current.secret, nonce).setAAD(Buffer.from(cacheKey));
    const kind = typeof payload === 'string' ? TEXT : BINARY;
    const ciphertext = [cipher.update(kind), cipher.update(payload), cipher.final()];
    return Buffer.concat([this.#current.label, nonce, cipher.getAuthTag(), ...ciphertext]);
  }

  open(sealed: Payload, cacheKey: string): Payload {
    if (!isSealed(sealed)) {
      if (this.#plaintext === 'refuse') throw badEntry('it is not encrypted');
      return sealed;
    }
    const key = this.#keys.find((one) => wasSealedBy(one, sealed));
    if (key === undefined) throw badEntry('it was encrypted with a key that is not in the list');
    try {
      const decipher = createDecipheriv(ALGORITHM, key.secret, sealed.subarray(NONCE_AT, TAG_AT), {
        authTagLength: CIPHERTEXT_AT - TAG_AT,
      });
      decipher.setAAD(Buffer.from(cacheKey)).setAuthTag(sealed.subarray(TAG_AT, CIPHERTEXT_AT));
      const opened = Buffer.concat([decipher.update(sealed.subarray(CIPHERTEXT_AT)), decipher.final()]);
      return opened[0] === TEXT[0] ? opened.toString('utf8', 1) : opened.subarray(1);
    } catch {
      throw badEntry('it was tampered with, or moved from another key');
    }
  }
}

function isSealed(payload: Payload): payload is Uint8Array {
  return typeof payload !== 'string' && payload[0] === ENCRYPTED[0];
}

function wasSealedBy({ label }: Key, sealed: Uint8Array): boolean {
  return label.equals(sealed.subarray(0, NONCE_AT));
}

const aKey: Check<Key> = (value, name) => {
  const bytes = typeof value === 'string' ? decodeKey(value.trim()) : value;
  if (!(bytes instanceof Uint8Array) || bytes.length !== 32) {
    throw new InvalidOptionError(
      `encryption.${name} must be 32 bytes, as bytes, hex or base64: make one with "openssl rand -base64 32"`,
    );
  }
  const id = createHmac('sha256', bytes).update('tierfall key id').digest();
  return { label: Buffer.concat([ENCRYPTED, id], NONCE_AT), secret: createSecretKey(bytes) };
};

function decodeKey(text: string): Buffer | undefined {
  if (/^[\da-f]{64}$/i.test(text)) return Buffer.from(text, 'hex');
  return /^[\w+/-]{43}=?$/.test(text) ? Buffer.from(text, 'base64') : undefined;
}

export const anEncryption: Check<Encryption> = (value, name) => {
  const checks = { keys: aListOf(aKey), plaintext: oneOf<Plaintext>('refuse', 'read', 'write') };
  const { keys = [], plaintext = 'refuse' } = readOptions(name, value, checks);
  if (keys[0] === undefined) throw new InvalidOptionError('encryption has no keys: pass { keys: [key] }');
  return new Encryption(keys[0], keys, plaintext);
};
