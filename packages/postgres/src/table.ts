import { createHash } from 'node:crypto';

/** Also the name of the channel. The number is the format's version. */
export const TABLE = 'tierfall_v1';

/** An index entry ends at 2,704 bytes. So a longer key than this is found by its start and its hash. */
const INDEXED_BYTES = 400;

/** Unlogged, so that it is empty after a crash or a failover, and never goes back in time. */
export const DEFINITION = `CREATE UNLOGGED TABLE IF NOT EXISTS ${TABLE} (
  id bytea PRIMARY KEY,
  long_key bytea,
  data bytea NOT NULL,
  version text NOT NULL,
  keep_until bigint NOT NULL
);
CREATE INDEX IF NOT EXISTS ${TABLE}_keep_until ON ${TABLE} (keep_until);`;

export function idOf(key: string): Buffer {
  const bytes = Buffer.from(key);
  if (bytes.length <= INDEXED_BYTES) return bytes;
  return Buffer.concat([bytes.subarray(0, INDEXED_BYTES), createHash('sha256').update(bytes).digest()]);
}

export function longKeyOf(key: string): Buffer | null {
  return Buffer.byteLength(key) > INDEXED_BYTES ? Buffer.from(key) : null;
}

/** The ids of all keys with that start lie from the first up to the second. UTF-8 has no byte 255, though a hash may. */
export function rangeOf(start: string): [Buffer, Buffer] {
  const first = Buffer.from(start).subarray(0, INDEXED_BYTES);
  return [first, Buffer.concat([first, Buffer.alloc(33, 255)])];
}
