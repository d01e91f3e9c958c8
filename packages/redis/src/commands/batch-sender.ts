import {
  allowanceFor,
  batching,
  changedMessage,
  messageStart,
  type Origin,
  type Receiver,
} from '@tierfall/core';
import type { Connection } from '../connection/connection.ts';
import { isCrossSlot, isMovingSlot } from '../connection/errors.ts';
import { Answers } from './answers.ts';
import type { Batch } from './batch.ts';
import type { Edit } from './edits.ts';
import { FILL_SCRIPT, isFill } from './fill-script.ts';
import type { Script } from './script.ts';
import { ScriptRunner } from './script-runner.ts';
import type { SenderParts } from './sender-parts.ts';
import { TAKE_SCRIPT, type TakeOutcome, takeArguments } from './take-script.ts';
import {
  DEFERRED,
  isChange,
  type Outcome,
  outcomesIn,
  UNPUBLISHED,
  type WriteReply,
} from './write-script.ts';
import { WriteSender } from './write-sender.ts';

/** Carries batches over one connection, each by the cheapest command that serves it. */
export class BatchSender {
  readonly connection: Connection;
  readonly #parts: SenderParts;
  readonly #answers: Answers;
  readonly #scripts: ScriptRunner;
  readonly #writes: WriteSender;
  readonly #publishSoon = batching(async (origin: Origin, changes: string[][]) =>
    this.#parts.channel?.publishForScript(this.connection, changedMessage(origin, changes.flat())),
  );

  constructor(connection: Connection, parts: SenderParts) {
    this.connection = connection;
    this.#parts = parts;
    this.#answers = new Answers(connection, parts.largeValues);
    this.#scripts = new ScriptRunner(connection);
    this.#writes = new WriteSender(connection, parts, this.#scripts);
  }

  /** Calls `done` later, once each call of the batch has its answer or its error. Call it `detached`. */
  deliver(batch: Batch, done: () => void): void {
    // On a cluster, the pipeline has sorted the calls by slot already.
    if (this.#parts.sharding.isHidden) Promise.all(batch.bySlot().map(this.#delivered)).then(done);
    else this.#deliver(batch, done);
  }

  readonly #delivered = (batch: Batch): Promise<void> => new Promise((done) => this.#deliver(batch, done));

  #deliver(batch: Batch, done: () => void): void {
    if (batch.kind === 'read') this.#read(batch, done);
    else if (batch.kind === 'take') this.#take(batch, done);
    else if (batch.edits.every(isFill) && batch.otherOrigins.length === 0) this.#fill(batch, done);
    else this.#write(batch).then(done);
  }

  #read(batch: Batch, done: () => void): void {
    const receiver = this.#receiver(batch, done, (replies: (Buffer | null)[]) =>
      this.#answers.toReads(batch, replies),
    );
    this.connection.relay('mget', batch.keys, this.connection.serverOf(batch.slot), 0, receiver);
  }

  #take(batch: Batch, done: () => void): void {
    const args = [this.connection.hasSlots ? '' : this.#parts.prefix, ...takeArguments(batch.requests)];
    const receiver = this.#receiver(batch, done, (outcomes: TakeOutcome[]) =>
      this.#answers.toTakes(batch, outcomes),
    );
    this.#run(TAKE_SCRIPT, batch, args, 0, receiver);
  }

  #fill(batch: Batch, done: () => void): void {
    const [{ channel }, { origin }] = [this.#parts, batch];
    const args: (string | Buffer)[] =
      channel && origin !== undefined ? [channel.nameForScripts, messageStart(origin)] : ['', ''];
    for (const { token, px, data } of batch.edits) args.push(token, String(px), data);
    const receiver = this.#receiver(batch, done, (reply: WriteReply) => this.#answer(batch, reply));
    this.#run(FILL_SCRIPT, batch, args, allowanceFor(batch.bytes), receiver);
  }

  /** Never rejects. */
  async #write(batch: Batch): Promise<void> {
    const { hasSlots } = this.connection;
    try {
      const reply = await this.#writes.send(batch);
      if (batch.origin !== undefined && !(reply[1] & UNPUBLISHED)) this.#parts.channel?.notePublished();
      const rest = this.#answer(batch, reply);
      if (rest) await rest;
    } catch (error) {
      await this.#recover(batch, error, hasSlots);
    }
  }

  /** Answers the edits that a script has made. Returns a promise if a message or further edits must be sent first. */
  #answer(batch: Batch, reply: WriteReply): Promise<void> | undefined {
    const outcomes = outcomesIn(reply);
    const [made, rest] = outcomes.at(-1) === DEFERRED ? batch.splitAt(outcomes.length - 1) : [batch];
    const goOn = (): Promise<void> | undefined => {
      this.#answers.toWrites(made, outcomes);
      return rest && this.#write(rest);
    };
    return reply[1] & UNPUBLISHED ? this.#publishApart(made, outcomes).then(goOn) : goOn();
  }

  #run<Reply>(
    script: Script,
    { keys, slot }: Batch,
    args: (string | Buffer)[],
    allowance: number,
    receiver: Receiver<Reply>,
  ): void {
    this.#scripts.run({ script, keys, args, server: this.connection.serverOf(slot), allowance }, receiver);
  }

  /** Hands a reply to `answer`, and any failure to `recover`. */
  #receiver<Reply>(batch: Batch, done: () => void, answer: (reply: Reply) => unknown): Receiver<Reply> {
    const { hasSlots } = this.connection;
    const reject = (error: unknown): void => void this.#recover(batch, error, hasSlots).then(done);
    const resolve = (reply: Reply): void => {
      let rest: unknown;
      try {
        rest = answer(reply);
      } catch (error) {
        rest = Promise.reject(error);
      }
      if (rest instanceof Promise) rest.then(done, reject);
      else done();
    };
    return { resolve, reject };
  }

  /** Sends the keys again one by one if that can help, and otherwise fails them. Never rejects. */
  async #recover(batch: Batch, error: unknown, hadSlots: boolean): Promise<void> {
    const isNewlySharded = !hadSlots && isCrossSlot(error);
    if (isNewlySharded) this.#parts.sharding.isHidden = true;
    // Keys of one slot lie apart while that is being moved, and where a proxy reads hash tags in a way of its own.
    const keysLieApart = batch.keys.length > 1 && (isCrossSlot(error) || isMovingSlot(error));
    if (isNewlySharded || keysLieApart) for (const single of batch.byKey()) await this.#delivered(single);
    else batch.reject(error);
  }

  /**
   * Sends the message that the script could not. It goes only after the script has answered, as the channel may lie on
   * another shard. If both left together:
   *
   * 1. The message for `delete(k)` arrives first, and another process drops k from memory.
   * 2. That process reads k again, from a shard that the delete has not reached, and keeps the old value.
   */
  async #publishApart({ keys, edits, origin, otherOrigins }: Batch, outcomes: Outcome[]): Promise<void> {
    const changed = keys.filter((_, index) => isChange(edits[index] as Edit, outcomes[index]));
    if (changed.length === 0) return;
    await Promise.all(
      [origin as Origin, ...otherOrigins].map((one) => this.#publishSoon(one, [...new Set(changed)])),
    );
  }
}
