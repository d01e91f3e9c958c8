// Finds out which masters a cluster has now. Addresses are "host:port", before any `natMap`. With a `slot`, only the
// nodes that have to do with that one count.
import { ErrorReply } from '@tierfall/core';
import { ClusterConnection } from '../connection/cluster-connection.ts';
import type { Connection, Server } from '../connection/connection.ts';
import { IF_ALLOWED } from './if-allowed.ts';

/** A script that gives the reply to CLUSTER NODES, or else an empty text. */
const CLUSTER_NODES = `${IF_ALLOWED} return ifAllowed('CLUSTER', 'NODES')`;

type SlotRange = [first: number, last: number, master: [host: Buffer | null, port: number, id?: Buffer]];

/**
 * The live servers that may hold keys now. A cluster's table of slots is only corrected by a redirection, and a scan meets
 * none. So each master is asked.
 */
export async function serversToScan(connection: Connection): Promise<Server[]> {
  if (!(connection instanceof ClusterConnection)) return connection.liveServers;
  const ask = async (server: Server): Promise<string[]> => {
    const [nodes, slots] = await Promise.all([
      connection.sendTo<Buffer>(server, 'eval', [CLUSTER_NODES, '0']).catch((error) => {
        if (!(error instanceof ErrorReply)) throw error;
      }),
      connection.sendTo<unknown[]>(server, 'cluster', ['slots']),
    ]);
    const owners = ownersIn(slots, connection.onlySlot);
    return [...owners.values(), ...importersIn(String(nodes ?? ''), connection.onlySlot, owners)];
  };
  const addresses = new Set((await Promise.all(connection.liveServers.map(ask))).flat());
  const named = [...addresses].map((address) => connection.addServer(address));
  return [...connection.liveServers, ...named.filter((server) => !connection.servers.includes(server))];
}

/** From the reply to CLUSTER SLOTS: the address of each master that owns slots, by its id. */
function ownersIn(reply: unknown[], slot: number | undefined): Map<string, string> {
  const owners = new Map<string, string>();
  for (const [first, last, [host, port, id]] of reply as SlotRange[]) {
    const isWanted = slot === undefined || (slot >= first && slot <= last);
    if (isWanted && host?.length) owners.set(String(id ?? `${host}:${port}`), `${host}:${port}`);
  }
  return owners;
}

/** From the reply to CLUSTER NODES: the masters to which this one is moving a slot, unless they are among the `owners`. */
function importersIn(reply: string, slot: number | undefined, owners: Map<string, string>): string[] {
  return [...reply.matchAll(/\[(\d+)->-([0-9a-f]+)\]/g)]
    .filter(([, moving, id]) => (slot === undefined || Number(moving) === slot) && !owners.has(id as string))
    .flatMap(([, , id]) => new RegExp(`^${id} (\\S+:\\d+)@`, 'm').exec(reply)?.[1] ?? []);
}
