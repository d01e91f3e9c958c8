import { setTimeout as sleep } from 'node:timers/promises';
import { allowanceFor, ClosedError, TierError, toError } from '@tierfall/core';
import type { Batch, Waiter } from './batch.ts';
import type { Channel } from './channel.ts';
import type { Connection } from './connection.ts';
import { fromReply, isMovingSlot } from './errors.ts';
import type { LargeValues } from './large-values.ts';
import { messageStart } from './messages.ts';
import { entryIn, TakeAnswer } from './replies.ts';
import type { Script } from './script.ts';
import { ServerClocks } from './server-clocks.ts';
import { TAKE_SCRIPT, type TakeReply, takeArguments } from './take-script.ts';
import { LATE, runsOf, UNPUBLISHED, WRITE_SCRIPT, type WriteReply } from './write-script.ts';

const MAX_ATTEMPTS = 6;

/**
 * Carries batches over one connection, and answers their callers.
 *
 * A write that timed out may still sit in a buffer, and land after its key was repaired. So each write
 * carries a deadline in the server's time, past which the script refuses it, and a lost write is reported
 * only once that deadline has passed.
 */
export class BatchSender {
  readonly connection: Connection;
  readonly #timeout: number;
  readonly #tagPrefix: string;
  readonly #channel: Channel | undefined;
  readonly #largeValues: LargeValues;
  readonly #clocks = new ServerClocks();

  constructor(
    connection: Connection,
    timeout: number,
    prefix: string,
    channel: Channel | undefined,
    largeValues: LargeValues,
  ) {
    this.#tagPrefix = connection.client.isCluster ? '' : prefix;
    this.connection = connection;
    this.#timeout = timeout;
    this.#channel = channel;
    this.#largeValues = largeValues;
  }

  /** Never rejects. */
  async deliver(batch: Batch): Promise<void> {
    try {
      if (batch.kind === 'write') this.#answerWrites(batch, await this.#write(batch));
      else if (batch.kind === 'take') this.#answerTakes(batch, await this.#take(batch));
      else answerReads(batch, await this.connection.send('mget', batch.keys));
    } catch (error) {
      // While a slot is being moved, its keys may be on two nodes, and only single keys can be redirected.
      if (batch.keys.length === 1 || !isMovingSlot(error)) batch.reject(error);
      else for (const single of batch.split()) await this.deliver(single);
    }
  }

  async #write(batch: Batch): Promise<WriteReply> {
    let allowance = allowanceFor(batch.bytes);
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const server = this.connection.serverOf(batch.slot);
      const sentAt = performance.now();
      const endsAt = sentAt + this.#timeout + allowance;
      const deadline = this.#clocks.timeAt(server, endsAt);
      try {
        const reply = await this.#run(batch, deadline ?? 0, allowance);
        this.#clocks.learn(server, reply[0], sentAt);
        if (reply[1] !== LATE) return reply;
      } catch (error) {
        const mayStillLand =
          deadline !== undefined && this.connection.error && !(error instanceof ClosedError);
        if (mayStillLand) await sleep(Math.max(0, endsAt - performance.now()) + 2);
        throw error;
      }
      // The server is alive, and the write was slow to reach it.
      if (deadline !== undefined) allowance = 2 * allowance + this.#timeout;
    }
    throw new TierError('TIMEOUT', `a write reached the server too late, ${MAX_ATTEMPTS} times in a row`);
  }

  #run(batch: Batch, deadline: number, allowance: number): Promise<WriteReply> {
    const { keys, edits, origin } = batch;
    const args: (string | Buffer)[] = [String(deadline)];
    if (this.#channel && origin !== undefined) args.push(this.#channel.name, messageStart(origin));
    else args.push('', '');
    args.push(runsOf(edits));
    for (const { data } of edits) args.push(data);
    return this.#evaluate(WRITE_SCRIPT, keys, args, allowance);
  }

  #take({ keys, requests }: Batch): Promise<TakeReply> {
    return this.#evaluate(TAKE_SCRIPT, keys, [this.#tagPrefix, ...takeArguments(requests)], 0);
  }

  async #evaluate<Reply>(
    script: Script,
    keys: string[],
    args: (string | Buffer)[],
    allowance: number,
  ): Promise<Reply> {
    const command = [script.sha, String(keys.length), ...keys, ...args];
    try {
      return await this.connection.send('evalsha', command, allowance);
    } catch (error) {
      if (!toError(error).message.startsWith('NOSCRIPT')) throw error;
      return this.connection.send('eval', command.with(0, script.text), allowance);
    }
  }

  #answerWrites({ waiters, origin }: Batch, reply: WriteReply): void {
    if (origin !== undefined) this.#channel?.notePublish(reply[1] !== UNPUBLISHED);
    for (let at = 2; at < reply.length; at += 2) {
      const [waiter, outcome] = [waiters[reply[at] as number], reply[at + 1]];
      if (outcome === 0) waiter?.resolve(false);
      else if (Array.isArray(outcome)) waiter?.resolve(String(outcome[0]));
      else waiter?.reject(this.#refusal(outcome));
    }
    // Those that have their answer keep it.
    for (const waiter of waiters) waiter.resolve(true);
  }

  #answerTakes({ keys, waiters }: Batch, replies: TakeReply): void {
    replies.forEach((reply, index) => {
      const waiter = waiters[index] as Waiter;
      if (!Array.isArray(reply)) {
        this.#largeValues.note(keys[index] as string, reply);
        waiter.resolve(new TakeAnswer(reply));
      } else if (reply[2]) waiter.reject(this.#refusal(reply[2]));
      else waiter.resolve(new TakeAnswer(reply[0].length > 0 ? reply[0] : null, String(reply[1])));
    });
  }

  /** The error for one key of a batch. */
  #refusal(text: unknown): TierError {
    const error = fromReply(String(text));
    if (error.code === 'UNREACHABLE') this.connection.lose(error);
    return error;
  }
}

function answerReads({ waiters }: Batch, replies: (Buffer | null)[]): void {
  waiters.forEach((waiter, index) => {
    try {
      waiter.resolve(entryIn(replies[index]));
    } catch (error) {
      waiter.reject(error);
    }
  });
}
