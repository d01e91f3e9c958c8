// The requests of a shop. The constants are fitted to the statistics in "The requests" of docs/benchmarks.md.

const SEED = 20_240_229;
/** The share of requests that repeat the last one, and the share that repeat any recent one, those included. */
const [AT_ONCE, SOON] = [0.039, 0.225];
/** How many requests back "recent" reaches. */
const RECENT = 100;
/** Any other request chooses among so many pages. It takes the nth with a chance of 1 / (n + HEAD) ** SKEW. */
const [PAGES, HEAD, SKEW] = [80_000, 1.7, 0.928];

/** The id of the page that each request asks for. */
export function shopRequests(count: number): number[] {
  const random = seeded(SEED);
  const [first, last] = [HEAD ** (1 - SKEW), (PAGES + HEAD) ** (1 - SKEW)];
  const popular = (): number => Math.floor((first + random() * (last - first)) ** (1 / (1 - SKEW)) - HEAD);
  const ids: number[] = [];
  while (ids.length < count) {
    const chance = random();
    const back = chance < AT_ONCE ? 1 : Math.floor(RECENT ** random());
    ids.push((chance < SOON ? ids.at(-back) : undefined) ?? popular());
  }
  return ids;
}

/** Park and Miller's generator, for numbers between 0 and 1. */
function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
}
