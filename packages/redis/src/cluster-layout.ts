// Reads what a master says of its cluster. Addresses are "host:port", before any `natMap`. With a `slot`, only the
// nodes that have to do with that one count.
import { IF_ALLOWED } from './script.ts';

/** A script that gives the reply to CLUSTER NODES, or else an empty text. */
export const CLUSTER_NODES = `${IF_ALLOWED} return ifAllowed('CLUSTER', 'NODES')`;

type SlotRange = [first: number, last: number, master: [host: Buffer | null, port: number, id?: Buffer]];

/** From the reply to CLUSTER SLOTS: the address of each master that owns slots, by its id. */
export function ownersIn(reply: unknown[], slot: number | undefined): Map<string, string> {
  const owners = new Map<string, string>();
  for (const [first, last, [host, port, id]] of reply as SlotRange[]) {
    const isWanted = slot === undefined || (slot >= first && slot <= last);
    if (isWanted && host?.length) owners.set(String(id ?? `${host}:${port}`), `${host}:${port}`);
  }
  return owners;
}

/** From the reply to CLUSTER NODES: the masters to which this one is moving a slot, unless they are among the `owners`. */
export function importersIn(reply: string, slot: number | undefined, owners: Map<string, string>): string[] {
  return [...reply.matchAll(/\[(\d+)->-([0-9a-f]+)\]/g)]
    .filter(([, moving, id]) => (slot === undefined || Number(moving) === slot) && !owners.has(id as string))
    .flatMap(([, , id]) => new RegExp(`^${id} (\\S+:\\d+)@`, 'm').exec(reply)?.[1] ?? []);
}
