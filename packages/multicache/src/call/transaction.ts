import { AsyncLocalStorage } from 'node:async_hooks';
import { isTagId, type Tokens, targetsOver } from '@tierfall/core';

/** How a target is invalidated. */
export type Ending = 'delete' | 'expire';

/** The innermost transaction of each cache. */
const scopes = new AsyncLocalStorage<ReadonlyMap<Transactions, Transaction>>();

/** One call of `transaction`, with what its calls have invalidated. Work that outlives it belongs to the one around it, while that is open. */
export class Transaction {
  /** Each of these targets is held. */
  readonly touched = new Map<string, Ending>();
  /** The invalidation epochs that go with its tags. */
  readonly epochIds = new Set<string>();
  #outer: Transaction | undefined;
  #hasEnded = false;

  constructor(outer: Transaction | undefined) {
    this.#outer = outer;
  }

  /** This one, or else the nearest one around it that has not ended. */
  get open(): Transaction | undefined {
    return this.#hasEnded ? this.#outer?.open : this;
  }

  /** Returns whether the target is new to it. A delete outweighs an expiry. */
  touch(target: string, ending: Ending): boolean {
    const earlier = this.touched.get(target);
    if (earlier !== 'delete') this.touched.set(target, ending);
    return earlier === undefined;
  }

  /** Whether its calls must not read the entry, since they may have changed its row. A tag's token is no row. */
  hides(id: string, tokens: Tokens = []): boolean {
    if (isTagId(id)) return false;
    const targets = this.touched.size > 0 ? targetsOver(id, tokens) : [];
    return targets.some((target) => this.touched.has(target)) || this.#outer?.hides(id, tokens) === true;
  }

  end(): void {
    this.#hasEnded = true;
    this.#outer = this.#outer?.open;
  }
}

/** The transactions of one cache. While none is open, no call looks at its async context. */
export class Transactions {
  #open = 0;

  /** The one that the caller is inside. */
  current(): Transaction | undefined {
    return this.#open === 0 ? undefined : scopes.getStore()?.get(this)?.open;
  }

  /** Runs the work in a new transaction. `end` follows, and must not reject. */
  async run<T>(work: () => T, end: (transaction: Transaction) => unknown): Promise<Awaited<T>> {
    const transaction = new Transaction(this.current());
    this.#open++;
    try {
      // An ORM's lazy promise starts its work when it is awaited, so that must be inside too.
      return await scopes.run(new Map(scopes.getStore()).set(this, transaction), async () => await work());
    } finally {
      transaction.end();
      this.#open--;
      await end(transaction);
    }
  }
}
