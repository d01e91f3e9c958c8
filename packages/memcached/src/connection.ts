import { connect, type Socket } from 'node:net';
import { connect as connectTLS } from 'node:tls';
import {
  allowanceFor,
  type Latency,
  type Linked,
  LoginError,
  latencyOf,
  PROBE_ID,
  TierError,
  type TimeLimit,
  toError,
  Watchdog,
  type Watched,
} from '@tierfall/core';
import { Batch } from './batch.ts';
import type { Endpoint } from './endpoints.ts';
import {
  garbled,
  LINE_END,
  OPCODE,
  type Reply,
  ReplyReader,
  type Request,
  refusal,
  STATUS,
} from './protocol.ts';

const KEEP_ALIVE_MS = 30_000;
const TLS_RECORD_BYTES = 16_384;
const WAS_CLOSED = 'the connection was closed';

/** `wasIdle`: no request was lost with the connection. */
type LossHandler = (error: Error, wasIdle: boolean) => void;

/** One socket, from its connect to its first failure. No request on it waits without bound. */
export class Connection implements Linked {
  batchesSent = 0;
  readonly #endpoint: Endpoint;
  readonly #socket: Socket;
  readonly #reader = new ReplyReader();
  /** Oldest first. */
  readonly #sent: Batch[] = [];
  #filling: Batch | undefined;
  /** Written since the socket last had nothing to send. Node.js may have joined those writes into one. */
  #burstBytes = 0;
  #watchdog: Watchdog;
  #onLost: LossHandler | undefined;
  #error: Error | undefined;

  constructor(endpoint: Endpoint, connectTimeout: TimeLimit) {
    this.#endpoint = endpoint;
    this.#watchdog = this.#newWatchdog(connectTimeout);
    this.#socket = socketTo(endpoint)
      .setNoDelay(true)
      .setKeepAlive(true, KEEP_ALIVE_MS)
      .on('data', (chunk) => this.#receive(chunk))
      .on('error', (error) => this.#lose(error))
      .on('close', () => this.#lose(new Error(WAS_CLOSED)));
  }

  /** Why the connection ended. */
  get error(): Error | undefined {
    return this.#error;
  }

  /** Resolves once the server has let us in. From then on `timeout` holds, and `onLost` hears of a failure. */
  async open(timeout: number, onLost: LossHandler): Promise<void> {
    const { username, password } = this.#endpoint;
    const { status } = await this.send(
      username === undefined
        ? { opcode: OPCODE.get, key: PROBE_ID, cas: LINE_END }
        : { opcode: OPCODE.authenticate, key: 'PLAIN', value: `\0${username}\0${password}`, cas: LINE_END },
    );
    if (status === STATUS.unknownCommand) {
      this.#lose(new Error('the server has no SASL: start it with -S, or leave out username and password'));
    }
    if (this.#error) throw this.#error;
    this.#watchdog.reset();
    this.#watchdog = this.#newWatchdog(timeout);
    this.#onLost = onLost;
  }

  /** The requests of one tick leave together, in order. Rejects only when the connection ends. */
  send(request: Request): Promise<Reply> {
    if (this.#error) return Promise.reject(this.#error);
    if (this.#filling?.isFull) this.#flush();
    if (this.#filling === undefined) {
      this.#filling = new Batch();
      process.nextTick(this.#flush);
    }
    return this.#filling.add(request);
  }

  /** Reads a key once for all who ask before the batch leaves, so nobody gets an answer older than the call. */
  readShared(key: string): Promise<Reply> {
    const reply = this.#filling?.sharedReads.get(key) ?? this.send({ opcode: OPCODE.get, key });
    this.#filling?.sharedReads.set(key, reply);
    return reply;
  }

  probe(): Promise<Latency> {
    const traffic = (): number => this.#socket.bytesRead + this.#socket.bytesWritten;
    return latencyOf(() => this.send({ opcode: OPCODE.get, key: PROBE_ID }), traffic);
  }

  checkSockets(): void {
    if (!this.#socket.readable) this.#lose(new Error(WAS_CLOSED));
  }

  /** Destroys the socket: a frozen server would never answer a polite end. */
  close(error: Error): void {
    if (this.#error) return;
    this.#error = error;
    this.#watchdog.reset();
    this.#socket.destroy();
    for (const batch of this.#sent.splice(0)) batch.reject(error);
    this.#filling?.reject(error);
    this.#filling = undefined;
  }

  readonly #flush = (): void => {
    const batch = this.#filling;
    if (batch === undefined) return;
    this.#filling = undefined;
    this.#sent.push(batch);
    this.batchesSent++;
    batch.watched = this.#watchdog.watch(allowanceFor(batch.bytes));
    this.#burstBytes += batch.bytes;
    this.#socket.write(batch.seal(), this.#endBurst);
  };

  /**
   * Over TLS, Memcached 1.6.18 can leave the end of a burst unanswered:
   *
   * 1. A request begins in one TLS record and ends in the next, which also holds further requests.
   * 2. The server reads only part of that record. The rest is decrypted, and lies in OpenSSL's buffer.
   * 3. The server waits for its socket, where nothing more arrives.
   *
   * So a burst of more than one record is followed by a small request in a new record, which wakes the server.
   */
  readonly #endBurst = (): void => {
    if (this.#socket.writableLength > 0) return;
    const spansRecords = this.#endpoint.tls && this.#burstBytes > TLS_RECORD_BYTES;
    this.#burstBytes = 0;
    // If it fails, the connection has ended, and that is reported already.
    if (spansRecords) this.send({ opcode: OPCODE.get, key: PROBE_ID }).catch(() => {});
  };

  #receive(chunk: Buffer): void {
    try {
      for (const reply of this.#reader.read(chunk)) {
        const [batch] = this.#sent;
        if (batch === undefined) throw garbled();
        if (reply.status === STATUS.unauthorized) throw refusal(reply);
        batch.answer(reply);
        if (!batch.isAnswered) continue;
        this.#sent.shift();
        this.#watchdog.answered(batch.watched as Watched);
      }
    } catch (error) {
      this.#lose(toError(error));
    }
  }

  #lose(cause: NodeJS.ErrnoException): void {
    if (this.#error) return;
    const code = cause.code === 'TIMEOUT' ? 'TIMEOUT' : 'UNREACHABLE';
    const Kind = cause instanceof LoginError ? LoginError : TierError;
    const error = new Kind(code, `${this.#endpoint.address}: ${cause.message || cause.code}`);
    const wasIdle = this.#sent.length === 0 && this.#filling === undefined;
    this.close(error);
    this.#onLost?.(error, wasIdle);
  }

  #newWatchdog(timeout: TimeLimit): Watchdog {
    return new Watchdog(
      timeout,
      (error) => this.#lose(error),
      () => this.#socket.bytesRead,
    );
  }
}

function socketTo({ place, tls }: Endpoint): Socket {
  try {
    return tls ? connectTLS({ ...tls, ...place }) : connect(place);
  } catch (error) {
    throw new TierError('UNREACHABLE', `the tls options cannot be used: ${toError(error).message}`);
  }
}
