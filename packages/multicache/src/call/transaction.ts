import { AsyncLocalStorage } from 'node:async_hooks';
import { isTagId, type Tokens, targetsOver } from '@tierfall/core';

/** How a target is invalidated. */
export type Ending = 'delete' | 'expire';

/** One call of `transaction`. Work that it has started may outlive it. */
interface Scope {
  readonly owner: Transactions;
  readonly transaction: Transaction;
  readonly outer: Scope | undefined;
  isOpen: boolean;
}

const scopes = new AsyncLocalStorage<Scope>();

/** What the calls in one outermost scope, and in those inside it, have invalidated. */
export class Transaction {
  /** Each of these targets is held. */
  readonly touched = new Map<string, Ending>();
  /** The invalidation epochs that go with its tags. */
  readonly epochIds = new Set<string>();
  openScopes = 0;

  get isOpen(): boolean {
    return this.openScopes > 0;
  }

  /** Returns whether the target is new to it. A delete outweighs an expiry. */
  touch(target: string, ending: Ending): boolean {
    const earlier = this.touched.get(target);
    if (earlier !== 'delete') this.touched.set(target, ending);
    return earlier === undefined;
  }

  /** Whether its calls must not read the entry, since they may have changed its row. A tag's token is no row. */
  hides(id: string, tokens: Tokens = []): boolean {
    if (this.touched.size === 0 || isTagId(id)) return false;
    return [...targetsOver(id), ...tokens.map(([tagId]) => tagId)].some((target) => this.touched.has(target));
  }
}

/** The transactions of one cache. While none is open, no call looks at its async context. */
export class Transactions {
  #open = 0;

  /** The one that the caller is inside. */
  current(): Transaction | undefined {
    if (this.#open === 0) return undefined;
    let scope = scopes.getStore();
    while (scope && !(scope.isOpen && scope.owner === this)) scope = scope.outer;
    return scope?.transaction;
  }

  /** Runs the work inside the caller's transaction, or a new one. `end` follows the last of its scopes, and must not reject. */
  async run<T>(work: () => T, end: (transaction: Transaction) => unknown): Promise<Awaited<T>> {
    const transaction = this.current() ?? new Transaction();
    let outer = scopes.getStore();
    while (outer && !outer.isOpen) outer = outer.outer;
    const scope = { owner: this, transaction, outer, isOpen: true };
    this.#open++;
    transaction.openScopes++;
    try {
      // An ORM's lazy promise starts its work when it is awaited, so that must be inside too.
      return await scopes.run(scope, async () => await work());
    } finally {
      scope.isOpen = false;
      this.#open--;
      if (--transaction.openScopes === 0) await end(transaction);
    }
  }
}
