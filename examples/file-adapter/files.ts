import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export interface Entry {
  /** In milliseconds since 1970, or `Infinity`. */
  readonly expiresAt: number;
  readonly payload: string;
}

/** One file for each entry: a line with its expiry, then its payload. */
export class Files {
  readonly #folder: string;
  readonly #lastTurns = new Map<string, Promise<unknown>>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Runs the calls on one key in the order in which they were made. */
  inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
    const turn = this.#lastTurns.get(key)?.then(work, work) ?? work();
    this.#lastTurns.set(key, turn);
    const forget = (): unknown => this.#lastTurns.get(key) === turn && this.#lastTurns.delete(key);
    turn.then(forget, forget);
    return turn;
  }

  /** Nothing if the entry is missing or has expired. */
  async read(key: string): Promise<Entry | undefined> {
    const text = await readFile(this.#pathOf(key), 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (text === undefined) return undefined;
    const lineEnd = text.indexOf('\n');
    const expiresAt = Number(text.slice(0, lineEnd));
    return expiresAt > Date.now() ? { expiresAt, payload: text.slice(lineEnd + 1) } : undefined;
  }

  async write(key: string, { expiresAt, payload }: Entry): Promise<void> {
    // A reader in another process must never see half a file.
    const draft = join(this.#folder, `${randomUUID()}.draft`);
    await mkdir(this.#folder, { recursive: true });
    try {
      await writeFile(draft, `${expiresAt}\n${payload}`);
      await rename(draft, this.#pathOf(key));
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
  }

  remove(key: string): Promise<void> {
    return rm(this.#pathOf(key), { force: true });
  }

  /** A hash fits any file system. It is taken of UTF-16, since UTF-8 makes all lone surrogates alike. */
  #pathOf(key: string): string {
    return join(this.#folder, createHash('sha256').update(key, 'utf16le').digest('hex'));
  }
}
