import { setTimeout as sleep } from 'node:timers/promises';
import {
  allowanceFor,
  batching,
  ClosedError,
  changedMessage,
  messageStart,
  type Origin,
  TierError,
  toError,
} from '@tierfall/core';
import type { Connection, Server } from '../connection/connection.ts';
import { isCrossSlot, isMovingSlot } from '../connection/errors.ts';
import type { Sharding } from '../topology/sharding.ts';
import { Answers } from './answers.ts';
import { Batch } from './batch.ts';
import { type Edit, needsMark, PROBE } from './edits.ts';
import type { LargeValues } from './large-values.ts';
import type { Marking, Markings } from './mark-script.ts';
import type { Script } from './script.ts';
import { TAKE_SCRIPT, type TakeOutcome, takeArguments } from './take-script.ts';
import {
  DEFERRED,
  isChange,
  LATE,
  type Outcome,
  outcomesIn,
  runsOf,
  UNPUBLISHED,
  WENT_BACK,
  WRITE_SCRIPT,
  type WriteReply,
} from './write-script.ts';

const MAX_ATTEMPTS = 6;
const NO_EDITS = new Batch('write', 0, undefined);

/** Tells other processes of the writes. */
export interface Publisher {
  /** The channel's name, or "" where scripts cannot publish. */
  readonly nameForScripts: string;
  /** Sends the message that a script did not. */
  publishForScript(connection: Connection, message: string): Promise<void>;
  /** A script has sent its message. */
  notePublished(): void;
}

/** What a store's senders have in common. */
export interface SenderParts {
  readonly timeout: number;
  readonly prefix: string;
  readonly channel: Publisher | undefined;
  readonly largeValues: LargeValues;
  readonly history: { markerOn(connection: Connection): Markings | undefined };
  readonly sharding: Sharding;
}

/**
 * Carries batches over one connection.
 *
 * A write that timed out may still sit in a buffer, and land after its key was repaired. So each write
 * carries a deadline in the server's time, past which the script refuses it, and a lost write is reported
 * only once that deadline has passed.
 */
export class BatchSender {
  readonly connection: Connection;
  readonly #parts: SenderParts;
  readonly #answers: Answers;
  readonly #markSoon = batching((suffix: string, raises: boolean[]) =>
    this.#markApart(suffix, raises.includes(true)),
  );
  readonly #publishSoon = batching(async (origin: Origin, changes: string[][]) =>
    this.#parts.channel?.publishForScript(this.connection, changedMessage(origin, changes.flat())),
  );
  #scriptsSent = 0;

  constructor(connection: Connection, parts: SenderParts) {
    this.connection = connection;
    this.#parts = parts;
    this.#answers = new Answers(connection, parts.largeValues);
  }

  /** Never rejects. */
  deliver(batch: Batch): Promise<unknown> {
    // On a cluster, the pipeline has sorted the calls by slot already.
    if (!this.#parts.sharding.isHidden) return this.#deliver(batch);
    return Promise.all(batch.bySlot().map((part) => this.#deliver(part)));
  }

  async #deliver(batch: Batch): Promise<void> {
    const { hasSlots } = this.connection;
    try {
      if (batch.kind === 'write') {
        const reply = await this.#write(batch);
        const outcomes = outcomesIn(reply);
        const [done, rest] = outcomes.at(-1) === DEFERRED ? batch.splitAt(outcomes.length - 1) : [batch];
        if (reply[1] & UNPUBLISHED) await this.#publishApart(done, outcomes);
        else if (batch.origin !== undefined) this.#parts.channel?.notePublished();
        this.#answers.toWrites(done, outcomes);
        if (rest) await this.#deliver(rest);
      } else if (batch.kind === 'take') this.#answers.toTakes(batch, await this.#take(batch));
      else
        this.#answers.toReads(batch, await this.connection.send('mget', batch.keys, this.#serverOf(batch)));
    } catch (error) {
      const isNewlySharded = !hasSlots && isCrossSlot(error);
      if (isNewlySharded) this.#parts.sharding.isHidden = true;
      // Keys of one slot lie apart while that is being moved, and where a proxy reads hash tags in a way of its own.
      const keysLieApart = batch.keys.length > 1 && (isCrossSlot(error) || isMovingSlot(error));
      if (isNewlySharded || keysLieApart) for (const single of batch.byKey()) await this.#deliver(single);
      else batch.reject(error);
    }
  }

  async #write(batch: Batch): Promise<WriteReply> {
    const { timeout } = this.#parts;
    let allowance = allowanceFor(batch.bytes);
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const server = this.#serverOf(batch);
      const earlierError = this.connection.errorOn(server);
      if (earlierError) throw earlierError;
      const sentAt = performance.now();
      const endsAt = sentAt + timeout + allowance;
      const deadline = this.connection.clocks.timeAt(server, endsAt);
      try {
        const reply = await this.#runMarked(batch, server, deadline ?? 0, allowance);
        if (reply[0] > 0) this.connection.clocks.learn(server, reply[0], sentAt);
        if (reply[1] !== LATE) return reply;
      } catch (error) {
        const isHarmless = deadline === undefined || batch.edits[0] === PROBE || error instanceof ClosedError;
        const mayStillLand = !isHarmless && this.connection.errorOn(server);
        if (mayStillLand) await sleep(Math.max(0, endsAt - performance.now()) + 2);
        throw error;
      }
      // The server is alive, and the write was slow to reach it.
      if (deadline !== undefined) allowance = 2 * allowance + timeout;
    }
    throw new TierError(
      'TIMEOUT',
      `a write reached the server after its deadline, ${MAX_ATTEMPTS} times in a row: raise timeout`,
    );
  }

  /**
   * A write raises its connection's mark, and a probe checks it. Where the server enforces slots, the marks lie in another
   * slot than the write's keys. They then take a second command, which follows the first without waiting for it.
   */
  async #runMarked(batch: Batch, server: Server, deadline: number, allowance: number): Promise<WriteReply> {
    const raises = batch.edits.some(needsMark);
    const marker =
      raises || batch.edits[0] === PROBE ? this.#parts.history.markerOn(this.connection) : undefined;
    const run = (marking?: Marking): Promise<WriteReply> =>
      this.#run(batch, server, deadline, allowance, marking);
    if (marker === undefined || !this.connection.hasSlots) return run(marker?.next('', raises));

    const suffixes = raises ? marker.keys.suffixesBeside(batch.slot) : marker.keys.suffixesOn(server);
    const mark = (): Promise<unknown> =>
      Promise.all(suffixes.map((suffix) => this.#markSoon(suffix, raises)));
    const scripts = this.#scriptsSent;
    const [reply] = await Promise.all([run(), mark()]);
    // After NOSCRIPT the write was sent again, and may have run after its mark was raised. So raise the mark again.
    if (scripts !== this.#scriptsSent) await mark();
    return reply;
  }

  #markApart(suffix: string, raises: boolean): Promise<unknown> {
    const marking = (this.#parts.history.markerOn(this.connection) as Markings).next(suffix, raises);
    return this.#run(NO_EDITS, this.connection.serverOfKey(marking.key), 0, 0, marking);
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

  async #run(
    { keys, edits, origin, otherOrigins }: Batch,
    server: Server,
    deadline: number,
    allowance: number,
    marking: Marking | undefined,
  ): Promise<WriteReply> {
    const { channel, history } = this.#parts;
    const args: (string | Buffer)[] = [String(deadline)];
    if (channel && origin !== undefined)
      args.push(channel.nameForScripts, [origin, ...otherOrigins].map(messageStart).join('\n'));
    else args.push('', '');
    args.push(runsOf(edits), marking?.text ?? '');
    for (const { data } of edits) args.push(data);
    const allKeys = marking ? [...keys, marking.key] : keys;
    const reply = await this.#evaluate<WriteReply>(WRITE_SCRIPT, allKeys, args, server, allowance);

    if (marking && reply[2] > 0) history.markerOn(this.connection)?.taken(marking, reply[2]);
    if (!(reply[1] & WENT_BACK)) return reply;
    const error = new TierError('UNREACHABLE', 'the server has lost writes that it took on this connection');
    this.connection.lose(server, error);
    throw error;
  }

  #take(batch: Batch): Promise<TakeOutcome[]> {
    const args = [this.connection.hasSlots ? '' : this.#parts.prefix, ...takeArguments(batch.requests)];
    return this.#evaluate(TAKE_SCRIPT, batch.keys, args, this.#serverOf(batch), 0);
  }

  async #evaluate<Reply>(
    script: Script,
    keys: string[],
    args: (string | Buffer)[],
    server: Server,
    allowance: number,
  ): Promise<Reply> {
    const command = [script.sha, String(keys.length), ...keys, ...args];
    try {
      return await this.connection.send('evalsha', command, server, allowance);
    } catch (error) {
      if (!toError(error).message.startsWith('NOSCRIPT')) throw error;
      this.#scriptsSent++;
      return this.connection.send('eval', command.with(0, script.text), server, allowance);
    }
  }

  #serverOf({ slot }: Batch): Server {
    return this.connection.serverOf(slot);
  }
}
