import type { Output } from './output.ts';

const TERMINAL_PAUSE_MS = 100;
const LOG_PAUSE_MS = 2000;

/** On a terminal, one line that is rewritten. In a log, a new line now and then. */
export class Progress {
  readonly #output: Output;
  #latest = '';
  #shown = '';
  #dueAt = 0;

  constructor(output: Output) {
    this.#output = output;
  }

  show(line: string): void {
    this.#latest = line;
    if (performance.now() >= this.#dueAt) this.#print();
  }

  /** Leaves the last state standing, which tells how far a failed run came. */
  end(): void {
    this.#print();
    if (this.#shown && this.#output.stderr.isTerminal) this.#output.tell('\n');
  }

  #print(): void {
    if (this.#latest === this.#shown) return;
    const { isTerminal } = this.#output.stderr;
    this.#shown = this.#latest;
    this.#dueAt = performance.now() + (isTerminal ? TERMINAL_PAUSE_MS : LOG_PAUSE_MS);
    this.#output.tell(isTerminal ? `\r${this.#shown}` : `${this.#shown}\n`);
  }
}
