import type { Cluster, Redis, SentinelAddress } from 'ioredis';
import { watchSentinels } from '../ioredis/sentinels.ts';

/**
 * The addresses that a new client first connects to: the nodes or Sentinels that the user gave, or those that an
 * earlier client found. It keeps to the list that works, and tries the other after each failure. The lists are not
 * joined, since one name that no longer resolves would fail them both.
 */
class Seeds<Seed> {
  readonly #given: Seed[];
  #found: Seed[] = [];
  #usesFound = false;
  #hasWorked = true;

  constructor(given: Seed[]) {
    this.#given = given;
  }

  /** For a new client, which must call `learn` if it gets an answer. */
  next(): Seed[] {
    if (!this.#hasWorked) {
      this.#usesFound = !this.#usesFound && this.#found.length > 0;
      // Rotate the list: a silent address at its front could use up every attempt.
      if (this.#usesFound) this.#found.push(this.#found.shift() as Seed);
    }
    this.#hasWorked = false;
    return [...(this.#usesFound ? this.#found : this.#given)];
  }

  learn(found: Seed[]): void {
    if (found.length === 0) return;
    this.#found = found;
    this.#hasWorked = true;
  }
}

/** Gives a maker of clients that remembers the cluster's nodes. */
export function rememberingNodes<Node>(given: Node[], make: (nodes: Node[]) => Cluster): () => Cluster {
  const seeds = new Seeds(given);
  return () => {
    const cluster = make(seeds.next());
    const nodesNow = (): Node[] =>
      cluster.nodes().map(({ options }) => {
        const { host, port, username, password } = options;
        return { host, port, ...('hasOwnPassword' in options && { username, password }) } as Node;
      });
    return cluster.on('refresh', () => seeds.learn(nodesNow()));
  };
}

/** Gives a maker of clients that remembers the Sentinels. */
export function rememberingSentinels(
  given: Partial<SentinelAddress>[],
  make: (sentinels: Partial<SentinelAddress>[]) => Redis,
): () => Redis {
  const seeds = new Seeds(given);
  return () => {
    const client = make(seeds.next());
    watchSentinels(client, (found) => seeds.learn(found));
    return client;
  };
}
