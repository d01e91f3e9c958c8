import type { Origin, Store } from '@tierfall/core';
import type { Fences } from './fences.ts';

const usersOf = new WeakMap<Store, Map<Origin, Fences>>();

/** The caches of this process that use one of a cache's stores, as nested ones do. It is one of them itself. */
export class Neighbours {
  readonly #origin: Origin;
  readonly #fences: Fences;
  readonly #circles: Map<Origin, Fences>[];

  /** `leave` must follow. */
  constructor(stores: Store[], origin: Origin, fences: Fences) {
    this.#origin = origin;
    this.#fences = fences;
    this.#circles = stores.map((store) => {
      const users = usersOf.get(store) ?? new Map();
      usersOf.set(store, users);
      return users.set(origin, fences);
    });
  }

  includes(origin: Origin): boolean {
    return this.#circles.some((users) => users.has(origin));
  }

  /** Whether the cache with that origin has the store too, and so keeps it right by itself. */
  uses(origin: Origin, store: Store): boolean {
    return usersOf.get(store)?.has(origin) ?? false;
  }

  /** Tells them all of a write, at once: they may have no other way to hear of it. */
  breakFences(target: string): void {
    this.#fences.break(target);
    for (const users of this.#circles) {
      if (users.size > 1) for (const fences of users.values()) fences.break(target);
    }
  }

  leave(): void {
    for (const users of this.#circles) users.delete(this.#origin);
  }
}
