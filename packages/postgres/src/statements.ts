// Users' text is only ever a parameter. Bytes come back as base64 by our own call, whatever the server's `bytea_output`.
import { TABLE } from './table.ts';

const [SCAN_PAGE, SWEEP_PAGE] = [1000, 500];

export const READ = `
SELECT given.at, encode(data, 'base64'), version
FROM unnest($1::bytea[]) WITH ORDINALITY given (id, at) JOIN ${TABLE} USING (id)`;

export const READ_ONE = `SELECT 1, encode(data, 'base64'), version FROM ${TABLE} WHERE id = $1`;

export const SCAN = `
SELECT encode(id, 'base64'), encode(coalesce(long_key, id), 'base64') FROM ${TABLE} WHERE id >= $1 AND id < $2 ORDER BY id LIMIT ${SCAN_PAGE}`;

export const SWEEP = `
WITH swept AS (
  DELETE FROM ${TABLE} WHERE id = ANY (ARRAY(
    SELECT id FROM ${TABLE} WHERE keep_until < $1 ORDER BY keep_until LIMIT ${SWEEP_PAGE} FOR UPDATE SKIP LOCKED
  )) RETURNING 1
) SELECT count(*) = ${SWEEP_PAGE} FROM swept`;

export const TIME = 'SELECT floor(extract(epoch FROM clock_timestamp()) * 1000)';

/**
 * The statements that can wait for a lock. The server gives that up after `lockMs`, or each one that the store has abandoned would keep a
 * connection. Rows are locked in the order of their ids, and no statement both inserts and updates, so none can deadlock with another.
 */
export function lockingStatements(
  lockMs: number,
): Record<'insert' | 'update' | 'updateOne' | 'delete' | 'check', string> {
  const isBounded = `(SELECT set_config('lock_timeout', '${lockMs}', true)) <> ''`;
  const locked = `ARRAY(SELECT id FROM ${TABLE} WHERE id = ANY ($1::bytea[]) AND ${isBounded} ORDER BY id FOR UPDATE)`;
  const given = (last: string): string =>
    `unnest($1::bytea[], $2::bytea[], $3::text[], $4::bigint[], $5::${last}[]) given (id, data, version, keep_until, other)`;
  return {
    insert: `
INSERT INTO ${TABLE} (id, data, version, keep_until, long_key)
SELECT * FROM ${given('bytea')} WHERE ${isBounded} ORDER BY id ON CONFLICT DO NOTHING RETURNING version`,
    update: `
UPDATE ${TABLE} stored SET data = given.data, version = given.version, keep_until = given.keep_until FROM ${given('text')}
WHERE stored.id = given.id AND stored.version = given.other AND stored.id = ANY (${locked}) RETURNING given.version`,
    updateOne: `
UPDATE ${TABLE} SET data = $2, version = $3, keep_until = $4 WHERE id = $1 AND version = $5 AND ${isBounded} RETURNING version`,
    delete: `DELETE FROM ${TABLE} WHERE id = ANY (${locked})`,
    // Two statements in one text are one transaction.
    check: `SET LOCAL lock_timeout = ${lockMs}; DELETE FROM ${TABLE} WHERE false`,
  };
}
