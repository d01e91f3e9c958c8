import type { File } from './file.ts';

/** Leaves a message most of the 100 ms within which it must arrive. */
const POLL_MS = 20;
const MOST_KEPT_LENGTH = 1_000_000;

const LAST_ID = 'SELECT coalesce(max(id), 0) AS id FROM messages';

/** The latest messages lie in a table, which each process reads every 20 ms. */
export class Messages {
  readonly #file: File;
  readonly #lost: (error: unknown) => void;
  #hear = (_message: string): void => {};
  #heardUpTo = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(file: File, lost: (error: unknown) => void) {
    this.#file = file;
    this.#lost = lost;
  }

  async publish(text: string): Promise<void> {
    const file = this.#file;
    await file.change(() => {
      const id = this.#lastId() + text.length;
      file.sql('INSERT INTO messages VALUES (?, ?)').run(id, text);
      file
        .sql('DELETE FROM messages WHERE id < ?')
        .run(id - Math.min(Math.floor(file.maxBytes / 16), MOST_KEPT_LENGTH));
    });
  }

  async subscribe(hear: (message: string) => void): Promise<void> {
    this.#hear = hear;
    await this.#file.attempt(() => {
      this.#heardUpTo = this.#lastId();
      this.#timer ??= setInterval(() => this.catchUp().catch(this.#lost), POLL_MS).unref();
    });
  }

  async catchUp(): Promise<void> {
    await this.#file.attempt(() => {
      this.#file.checkInPlace();
      const news = this.#file
        .sql('SELECT id, text FROM messages WHERE id > ? ORDER BY id')
        .all(this.#heardUpTo);
      for (const { id, text } of news as { id: number; text: string }[]) {
        if (id - text.length !== this.#heardUpTo)
          return this.#lost(new Error('messages were dropped before they were read'));
        this.#heardUpTo = id;
        this.#hear(text);
      }
    });
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #lastId(): number {
    return (this.#file.sql(LAST_ID).get() as { id: number }).id;
  }
}
