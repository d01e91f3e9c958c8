import { type History, type Mark, newToken } from '@tierfall/core';
import type { Connection } from './network.ts';
import type { SimulatedServer } from './simulated-server.ts';

type Ask = <T>(lane: string, serve: (server: SimulatedServer) => T) => Promise<T>;

/** One process's marks on a Redis. */
export class SimulatedHistory implements History {
  readonly #ask: Ask;
  readonly #own = new Map<string, number>();
  readonly #writers = new WeakMap<Connection, string>();

  constructor(ask: Ask) {
    this.#ask = ask;
  }

  /** Makes a change that leaves a mark. */
  async mark<T>(connection: Connection, id: string, change: (server: SimulatedServer) => T): Promise<T> {
    const writer = this.#writers.get(connection) ?? newToken();
    this.#writers.set(connection, writer);
    const [result, number] = await this.#ask(id, (server) => [change(server), server.mark(writer)] as const);
    raise(this.#own, [[writer, String(number)]]);
    return result;
  }

  own(): Mark[] {
    return marksIn(this.#own);
  }

  missing(marks: Mark[]): Promise<Mark[]> {
    return this.#ask('marks', ({ data, floor }) =>
      marks.filter(([writer, number]) => Number(number) > Math.max(data.marks.get(writer) ?? 0, floor)),
    );
  }

  forget(marks: Mark[]): void {
    for (const [writer, number] of marks)
      if (this.#own.get(writer) === Number(number)) this.#own.delete(writer);
  }

  restore(marks: Mark[]): Promise<void> {
    return this.#ask('marks', ({ data }) => raise(data.marks, marks));
  }

  witness(tier: string, marks: Mark[]): Promise<void> {
    return this.#ask(`marks of ${tier}`, (server) => raise(server.witnessed(tier), marks));
  }

  witnessed(tier: string): Promise<Mark[]> {
    return this.#ask(`marks of ${tier}`, (server) => marksIn(server.witnessed(tier)));
  }
}

function raise(held: Map<string, number>, marks: Mark[]): void {
  for (const [writer, number] of marks) held.set(writer, Math.max(held.get(writer) ?? 0, Number(number)));
}

function marksIn(held: Map<string, number>): Mark[] {
  return [...held].map(([writer, number]) => [writer, String(number)]);
}
