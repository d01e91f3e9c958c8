// Every process and every version must place an id alike, so these hash functions are part of the stored format.

/**
 * Rendezvous hashing: an id lives on the server that scores highest for it. Health plays no part, since a key
 * that moved away during an outage would find its old value on the way back.
 */
export function placement<T extends { readonly address: string }>(servers: T[]): (id: string) => T {
  const seeds = servers.map(({ address }) => mix(fnv1a(address)));
  return (id) => {
    if (servers.length === 1) return servers[0] as T;
    const hash = fnv1a(id);
    const scores = seeds.map((seed) => mix(hash ^ seed));
    return servers[scores.indexOf(Math.max(...scores))] as T;
  };
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** MurmurHash3's finalizer, without which addresses that differ in one digit would get uneven shares. */
function mix(hash: number): number {
  const first = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
