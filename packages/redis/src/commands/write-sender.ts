import { setTimeout as sleep } from 'node:timers/promises';
import { allowanceFor, batching, ClosedError, ErrorReply, messageStart, TierError } from '@tierfall/core';
import type { Connection, Server } from '../connection/connection.ts';
import { isMovingSlot } from '../connection/errors.ts';
import { Batch } from './batch.ts';
import { needsMark, PROBE } from './edits.ts';
import type { Marking, Markings } from './mark-script.ts';
import type { ScriptRunner } from './script-runner.ts';
import type { SenderParts } from './sender-parts.ts';
import { LATE, runsOf, WENT_BACK, WRITE_SCRIPT, type WriteReply } from './write-script.ts';

const MAX_ATTEMPTS = 6;
const NO_EDITS = new Batch('write', 0, undefined);

/**
 * Runs the write script, with its deadline and its mark.
 *
 * A write that timed out may still sit in a buffer, and land after its key was repaired. So each write
 * carries a deadline in the server's time, past which the script refuses it, and a lost write is reported
 * only once that deadline has passed.
 */
export class WriteSender {
  readonly #connection: Connection;
  readonly #parts: SenderParts;
  readonly #scripts: ScriptRunner;
  readonly #markSoon = batching((suffix: string, raises: boolean[]) =>
    this.#markApart(suffix, raises.includes(true)),
  );

  constructor(connection: Connection, parts: SenderParts, scripts: ScriptRunner) {
    this.#connection = connection;
    this.#parts = parts;
    this.#scripts = scripts;
  }

  async send(batch: Batch): Promise<WriteReply> {
    const { timeout } = this.#parts;
    let allowance = allowanceFor(batch.bytes);
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const server = this.#connection.serverOf(batch.slot);
      const earlierError = this.#connection.errorOn(server);
      if (earlierError) throw earlierError;
      const sentAt = performance.now();
      const endsAt = sentAt + timeout + allowance;
      const deadline = this.#connection.clocks.timeAt(server, endsAt);
      try {
        const reply = await this.#runMarked(batch, server, deadline ?? 0, allowance);
        if (reply[0] > 0) this.#connection.clocks.learn(server, reply[0], sentAt);
        if (reply[1] !== LATE) return reply;
      } catch (error) {
        const isHarmless = deadline === undefined || batch.edits[0] === PROBE || error instanceof ClosedError;
        const mayStillLand = !isHarmless && this.#connection.errorOn(server);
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
  #runMarked(batch: Batch, server: Server, deadline: number, allowance: number): Promise<WriteReply> {
    const raises = batch.edits.some(needsMark);
    const marker =
      raises || batch.edits[0] === PROBE ? this.#parts.history.markerOn(this.#connection) : undefined;
    const run = (marking?: Marking): Promise<WriteReply> =>
      this.#run(batch, server, deadline, allowance, marking);
    if (marker === undefined || !this.#connection.hasSlots) return run(marker?.next('', raises));

    const suffixes = raises ? marker.keys.suffixesBeside(batch.slot) : marker.keys.suffixesOn(server);
    const mark = (): Promise<unknown> =>
      Promise.all(suffixes.map((suffix) => this.#markSoon(suffix, raises))).catch(
        raises ? asMarkFailure : undefined,
      );
    const { repeats } = this.#scripts;
    // After NOSCRIPT the write was sent again, and may have run after its mark was raised. So raise the mark again.
    return Promise.all([run(), mark()]).then(([reply]) =>
      repeats === this.#scripts.repeats ? reply : mark().then(() => reply),
    );
  }

  #markApart(suffix: string, raises: boolean): Promise<unknown> {
    const marking = (this.#parts.history.markerOn(this.#connection) as Markings).next(suffix, raises);
    return this.#run(NO_EDITS, this.#connection.serverOfKey(marking.key), 0, 0, marking);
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
    const call = { script: WRITE_SCRIPT, keys: allKeys, args, server, allowance };
    const reply = await new Promise<WriteReply>((resolve, reject) =>
      this.#scripts.run(call, { resolve, reject }),
    );

    if (marking && reply[2] > 0) history.markerOn(this.#connection)?.taken(marking, reply[2]);
    if (!(reply[1] & WENT_BACK)) return reply;
    const error = new TierError('UNREACHABLE', 'the server has lost writes that it took on this connection');
    this.#connection.lose(server, error);
    throw error;
  }
}

/**
 * The write may have been made although its mark has failed. So the error must not look like a refusal of the write, or
 * like a move of the write's slot. After either, it could be sent again, and an increment would count twice.
 */
function asMarkFailure(error: TierError): never {
  const isMisleading = error instanceof ErrorReply || isMovingSlot(error);
  throw isMisleading
    ? new TierError(error.code, `the write's mark could not be raised: ${error.message}`)
    : error;
}
