import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { uptime } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TierError } from '@tierfall/core';
import { type Database, hasCode, type Open, type Statement } from './library.ts';

/** "Tfal", in the file's header. */
const APPLICATION_ID = 0x5466616c;
const FORMAT = 1;
export const PAGE_BYTES = 4096;
const [DEFAULT_BYTES, MOST_LOG_BYTES] = [256 * 1024 * 1024, 16 * 1024 * 1024];

/** A row gets a new rowid at each write, so the oldest has the lowest. A message's id is the count of all characters up to its end. */
const DEFINITION = `
CREATE TABLE IF NOT EXISTS entries (key BLOB NOT NULL UNIQUE, version TEXT NOT NULL, keep_until INTEGER NOT NULL, data BLOB NOT NULL);
CREATE INDEX IF NOT EXISTS entries_keep_until ON entries (keep_until);
CREATE TABLE IF NOT EXISTS messages (id INTEGER PRIMARY KEY, text TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS openings (id INTEGER PRIMARY KEY, at INTEGER NOT NULL, max_bytes INTEGER NOT NULL);
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${FORMAT};`;

/** One connection to the file. Work that meets a lock is tried again later, until the connection is closed. */
export class File {
  /** As it was given, or else as the file was last opened with. */
  maxBytes: number = DEFAULT_BYTES;
  readonly #open: Open;
  readonly #path: string;
  readonly #statements = new Map<string, Statement>();
  #database: Database | undefined;
  /** Beside the file itself, where the path is a link. */
  #logPath = '';
  #inode: number | undefined;
  #isClosed = false;

  constructor(open: Open, path: string) {
    this.#open = open;
    this.#path = path;
  }

  async open(maxBytes: number | undefined): Promise<void> {
    const hadLog = existsSync(this.#path) && this.#findLog() > 0;
    mkdirSync(dirname(this.#path), { recursive: true });
    await this.attempt(() => this.#checkOwner());
    await this.attempt(() => {
      this.#database ??= this.#open(this.#path, false);
      this.exec('PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    });
    this.#inode = statSync(this.#path).ino;
    this.#findLog();
    await this.change(() => this.#noteOpening(hadLog, maxBytes));
    const pages = Math.min(1000, Math.ceil(this.#maxLogBytes / 2 / PAGE_BYTES));
    this.exec(`PRAGMA wal_autocheckpoint = ${pages}; PRAGMA journal_size_limit = ${this.#maxLogBytes};
      PRAGMA secure_delete = OFF; PRAGMA synchronous = NORMAL`);
  }

  sql(text: string): Statement {
    const statement = this.#statements.get(text) ?? (this.#database as Database).prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }

  exec(text: string): void {
    this.#database?.exec(text);
  }

  /** Gives the work's result at once, unless it meets a lock. */
  attempt<T>(work: () => T): T | Promise<T> {
    if (this.#isClosed) throw new Error('the file is closed');
    try {
      return work();
    } catch (error) {
      if (hasCode(error, 'BUSY', 'LOCKED')) return sleep(1).then(() => this.attempt(work));
      if (hasCode(error, 'FULL')) throw new TierError('REFUSED', 'the disk is full');
      if (!hasCode(error, 'CORRUPT', 'NOTADB')) throw error;
      const cure = 'give another path, or stop its users and delete it with its -wal and -shm files';
      throw new Error(
        `${this.#path} is corrupt, or is not a cache of Tierfall, and is left as it is: ${cure}`,
      );
    }
  }

  /** Runs the work in one transaction. */
  change<T>(work: () => T): T | Promise<T> {
    return this.attempt(() => {
      this.#boundLog();
      this.sql('BEGIN IMMEDIATE').run();
      try {
        const result = work();
        this.sql('COMMIT').run();
        this.checkInPlace();
        return result;
      } catch (error) {
        this.#rollBack();
        throw error;
      }
    });
  }

  /** Processes that start later would share another file. */
  checkInPlace(): void {
    if (statSync(this.#path, { throwIfNoEntry: false })?.ino !== this.#inode)
      throw new Error('the file was deleted or replaced');
  }

  close(): void {
    this.#isClosed = true;
    this.#database?.close();
  }

  get #logBytes(): number {
    return statSync(this.#logPath, { throwIfNoEntry: false })?.size ?? 0;
  }

  /** The write-ahead log is emptied when it has grown past this. */
  get #maxLogBytes(): number {
    return Math.min(Math.floor(this.maxBytes / 8), MOST_LOG_BYTES);
  }

  /** Returns its size. */
  #findLog(): number {
    this.#logPath = `${realpathSync(this.#path)}-wal`;
    return this.#logBytes;
  }

  /** It asks SQLite, and not `fs`: closing any descriptor of the file would drop the locks of this process's other connections. */
  #checkOwner(): void {
    if (!statSync(this.#path, { throwIfNoEntry: false })?.size) return;
    const database = this.#open(this.#path, true);
    try {
      const { owner, format, tables } = database
        .prepare(`SELECT application_id AS owner, user_version AS format, (SELECT count(*) FROM sqlite_master) AS tables
          FROM pragma_application_id, pragma_user_version`)
        .get() as Record<string, number>;
      if (owner === 0 && format === 0 && tables === 0) return;
      if (owner !== APPLICATION_ID)
        throw new TierError(
          'REFUSED',
          `${this.#path} is not a cache of Tierfall, and is left as it is: give another path`,
        );
      if (format !== FORMAT)
        throw new TierError(
          'REFUSED',
          `${this.#path} has the format ${format} of a later version: give another path`,
        );
    } finally {
      database.close();
    }
  }

  /**
   * A commit does not wait for the disk, so a power loss can undo a delete. The last process to close the file removes its log. So if that
   * is there, and nobody has opened the file since the host started, the entries go.
   */
  #noteOpening(hadLog: boolean, maxBytes: number | undefined): void {
    this.exec(DEFINITION);
    const last = this.sql('SELECT at, max_bytes AS bytes FROM openings').get() as
      | { at: number; bytes: number }
      | undefined;
    this.maxBytes = maxBytes ?? last?.bytes ?? DEFAULT_BYTES;
    if (hadLog && last && last.at < Date.now() - 1000 * (uptime() + 1)) this.exec('DELETE FROM entries');
    this.sql('INSERT OR REPLACE INTO openings VALUES (1, ?, ?)').run(Date.now(), this.maxBytes);
  }

  /** SQLite reuses the log only at a moment when nobody else reads or writes. Under steady traffic that may never come. */
  #boundLog(): void {
    if (this.#logBytes <= this.#maxLogBytes) return;
    const { busy } = this.sql('PRAGMA wal_checkpoint(TRUNCATE)').get() as { busy: number };
    if (busy) throw Object.assign(new Error('the log is in use'), { code: 'SQLITE_BUSY' });
  }

  #rollBack(): void {
    try {
      this.exec('ROLLBACK');
    } catch {
      // After some errors, SQLite has done that by itself.
    }
  }
}
