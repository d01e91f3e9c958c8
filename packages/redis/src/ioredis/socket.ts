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

/**
 * Has the socket hand on what it reads at once. Node.js does that only for a listener that was added with `on`, and
 * ioredis prepends its own. Each reply would otherwise be buffered until the next tick.
 */
export function stopBuffering(client: Redis): void {
  client.on('ready', () => socketOf(client)?.on('data', () => {}));
}
