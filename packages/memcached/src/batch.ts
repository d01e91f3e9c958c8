import type { Watched } from '@tierfall/core';
import { encodeRequest, garbled, type Reply, type Request } from './protocol.ts';

/** A long burst leaves in parts, so that the server works on one while the next is made. */
const MAX_REQUESTS = 64;
const MAX_BYTES = 256 * 1024;

interface Waiter {
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

/** Requests that leave in one write. Each is numbered by its place here, so no counter can overflow. */
export class Batch {
  /** The reads that several calls share, by key. */
  readonly sharedReads = new Map<string, Promise<Reply>>();
  watched: Watched | undefined;
  bytes = 0;
  readonly #requests: Buffer[] = [];
  readonly #waiters: Waiter[] = [];
  #answered = 0;

  get isFull(): boolean {
    return this.#waiters.length >= MAX_REQUESTS || this.bytes >= MAX_BYTES;
  }

  get isAnswered(): boolean {
    return this.#answered === this.#waiters.length;
  }

  add(request: Request): Promise<Reply> {
    const encoded = encodeRequest(request, this.#waiters.length);
    this.#requests.push(encoded);
    this.bytes += encoded.length;
    return new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  /** Hands over the bytes to send. */
  seal(): Buffer {
    return Buffer.concat(this.#requests.splice(0), this.bytes);
  }

  /** Memcached answers in order. A reply out of turn would give one key another's value. */
  answer(reply: Reply): void {
    if (reply.opaque !== this.#answered) throw garbled();
    this.#waiters[this.#answered++]?.resolve(reply);
  }

  reject(error: Error): void {
    for (const waiter of this.#waiters) waiter.reject(error);
  }
}
