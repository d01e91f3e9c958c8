// What a cluster needs beyond the documented API of ioredis. private-parts.test.ts fails when any of it changes.

import { hasMethods } from '@tierfall/core';
import type { Cluster, ClusterNode, Redis } from 'ioredis';

interface PrivateParts {
  readonly startupNodes?: ClusterNode[];
  natMapper?(address: string): { host: string; port: number };
  readonly connectionPool?: { findOrCreate(node: object): unknown };
}

/** As ioredis names a node in its table of slots. */
export function nameOfNode({ host, port }: { host?: string | undefined; port?: number | undefined }): string {
  return `${host}:${port}`;
}

/** The nodes that the client was made with. Failing that, those that it knows now. */
export function startupNodesOf(cluster: Cluster): ClusterNode[] {
  const { startupNodes } = cluster as unknown as PrivateParts;
  return startupNodes ?? cluster.nodes().map(({ options: { host, port } }) => ({ host, port }));
}

/**
 * Makes a master known to the client, as a redirection would, and returns its name there. Failing that, the client reads its
 * slots again, and a request to the master fails until it has: a clear is then owed, and not taken for done.
 */
export function addNode(cluster: Cluster, address: string): string {
  const parts = cluster as unknown as PrivateParts;
  const node = parts.natMapper?.(address);
  const name = node ? nameOfNode(node) : address;
  if (cluster.nodes().some(({ options }) => nameOfNode(options) === name)) return name;
  if (node && hasMethods(parts.connectionPool, 'findOrCreate')) parts.connectionPool?.findOrCreate(node);
  else cluster.refreshSlotsCache();
  return name;
}

/** The error behind a cluster's failure to read its slots. If ioredis stops exposing it, our message is only vaguer. */
export function causeOf(error: Error): unknown {
  return (error as { lastNodeError?: unknown }).lastNodeError;
}

/** ioredis drops the promise of the ASKING that it sends, so losing that node would be an unhandled rejection. */
export function catchAsking(node: Redis): void {
  const asking = node.asking.bind(node);
  node.asking = () => asking().catch(() => 'OK');
}

/**
 * ioredis hangs up on a node that has no slots, even with requests under way. This hands that over to `hangUpLater`, as long
 * as the node `isInService`. `onEnd` hears of every other end. Should ioredis hang up in another way, those requests fail.
 */
export function deferHangUp(
  node: Redis,
  user: { isInService(): boolean; hangUpLater(hangUp: () => void): void; onEnd(): void },
): void {
  const hangUp = node.disconnect.bind(node);
  let isDropped = false;
  node.on('end', () => isDropped || user.onEnd());
  node.disconnect = (isBroken): void => {
    isDropped = !isBroken && user.isInService();
    if (isDropped && node.status !== 'wait') {
      // At its end, ioredis 5 would forget any newer client of the same node.
      node.removeAllListeners('end');
      user.hangUpLater(hangUp);
    } else hangUp(isBroken);
  };
}
