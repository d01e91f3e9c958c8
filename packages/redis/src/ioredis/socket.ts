// A client's socket, which ioredis does not document. Everything that uses it works without it, if less well.
import type { Socket } from 'node:net';
import type { Redis } from 'ioredis';

/** Nothing until the client has connected. */
export function socketOf(client: Redis | undefined): Socket | undefined {
  return client?.stream;
}

/** Node.js reads on from a paused socket until it holds `highWaterMark` bytes, and ioredis has no option for that. */
export function stopReadingAhead(socket: object): void {
  Object.assign(Reflect.get(socket, '_readableState') ?? {}, { highWaterMark: 1 });
}
