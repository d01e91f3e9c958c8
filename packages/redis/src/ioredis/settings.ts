// Settings that a user's client holds, and does not document.
import type { Redis } from 'ioredis';

/** The database that the client has selected. Failing that, the one that it was made with. */
export function databaseOf(client: Redis): number {
  return Number(client.condition?.select ?? client.options.db ?? 0);
}

/** The options of a node-redis cluster. Without them, such a client is refused, with the advice to pass `cluster`. */
export function clusterOptionsOf(client: object): unknown {
  return (client as { _options?: unknown })._options;
}
