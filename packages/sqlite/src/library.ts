// What `node:sqlite` and better-sqlite3 have in common.
import { loadPeer } from '@tierfall/core';

export interface Statement {
  get(...values: unknown[]): unknown;
  all(...values: unknown[]): unknown[];
  run(...values: unknown[]): { changes: number | bigint };
}

export interface Database {
  exec(sql: string): unknown;
  prepare(sql: string): Statement;
  close(): unknown;
}

/** The database never waits for a lock: both libraries would stall the event loop for that. */
export type Open = (path: string, isReadOnly: boolean) => Database;

type DatabaseClass = new (path: string, options: object) => Database;

/** SQLite's result codes, by the start of better-sqlite3's names for them. */
const CODES = { BUSY: 5, LOCKED: 6, CORRUPT: 11, FULL: 13, NOTADB: 26 };

export function findLibrary(): Open {
  const builtIn = process.getBuiltinModule?.('node:sqlite') as { DatabaseSync: DatabaseClass } | undefined;
  if (builtIn) return (path, readOnly) => new builtIn.DatabaseSync(path, { readOnly });
  const Better = loadPeer<DatabaseClass>('SqliteAdapter', 'better-sqlite3@12', import.meta.url);
  return (path, readonly) => new Better(path, { readonly, timeout: 0 });
}

export function hasCode(error: unknown, ...names: (keyof typeof CODES)[]): boolean {
  const { code, errcode = 0 } = error as { code?: unknown; errcode?: number };
  return names.some((name) => String(code).startsWith(`SQLITE_${name}`) || (errcode & 255) === CODES[name]);
}
