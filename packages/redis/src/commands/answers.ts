import type { TierError } from '@tierfall/core';
import type { Connection } from '../connection/connection.ts';
import { fromReply } from '../connection/errors.ts';
import type { Batch, Waiter } from './batch.ts';
import type { Edit } from './edits.ts';
import type { LargeValues } from './large-values.ts';
import { entryIn, TakeAnswer } from './replies.ts';
import { GRANTED, type TakeOutcome } from './take-script.ts';
import { DECLINED, type Outcome } from './write-script.ts';

/** Gives each caller of a batch its part of the reply. */
export class Answers {
  readonly #connection: Connection;
  readonly #largeValues: LargeValues;

  constructor(connection: Connection, largeValues: LargeValues) {
    this.#connection = connection;
    this.#largeValues = largeValues;
  }

  toReads(batch: Batch, replies: (Buffer | null)[]): void {
    for (let index = 0; index < batch.keys.length; index++) this.#toRead(batch, index, replies[index]);
  }

  toTakes(batch: Batch, outcomes: TakeOutcome[]): void {
    batch.requests.forEach(({ token }, index) => {
      this.#toTake(batch, index, token, outcomes[index]);
    });
  }

  toWrites(batch: Batch, outcomes: Outcome[]): void {
    batch.waiters.forEach((waiter, index) => {
      const outcome = outcomes[index];
      const { op, token } = batch.edits[index] as Edit;
      if (outcome === undefined || outcome === DECLINED) waiter.resolve(outcome === undefined);
      else if (!Array.isArray(outcome)) waiter.reject(this.#refusal(batch, outcome));
      else if (op === 'read') this.#toRead(batch, index, outcome[0] as Buffer | null);
      else if (op === 'increment') waiter.resolve(outcome[0]);
      else if (op === 'take') this.#toTake(batch, index, token, outcome[0] as TakeOutcome);
      else waiter.resolve(String(outcome[0]));
    });
  }

  #toRead({ keys, waiters }: Batch, index: number, stored: Buffer | null | undefined): void {
    const waiter = waiters[index] as Waiter;
    try {
      const entry = entryIn(stored);
      this.#largeValues.note(keys[index] as string, stored, entry);
      waiter.resolve(entry);
    } catch (error) {
      waiter.reject(error);
    }
  }

  #toTake(batch: Batch, index: number, token: string, outcome: TakeOutcome | undefined): void {
    const waiter = batch.waiters[index] as Waiter;
    if (outcome === undefined) waiter.resolve(undefined);
    else if (outcome === GRANTED) waiter.resolve(new TakeAnswer(null, token));
    else if (!Array.isArray(outcome)) {
      this.#largeValues.note(batch.keys[index] as string, outcome);
      waiter.resolve(new TakeAnswer(outcome));
    } else if (outcome[2]) waiter.reject(this.#refusal(batch, outcome[2]));
    else waiter.resolve(new TakeAnswer(outcome[0].length > 0 ? outcome[0] : null, String(outcome[1])));
  }

  /** The error for one key of a batch. */
  #refusal({ slot }: Batch, text: unknown): TierError {
    const error = fromReply(String(text));
    if (error.code === 'UNREACHABLE') this.#connection.lose(this.#connection.serverOf(slot), error);
    return error;
  }
}
