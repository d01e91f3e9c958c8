import { BoundedMap, type Entry, isDue } from '@tierfall/core';
import type { Stack } from '../tiers/stack.ts';
import type { Plan } from './plan.ts';
import type { LoadRequest } from './request.ts';

const MAX_REMEMBERED = 10_000;

/**
 * Decides when a fresh entry is refreshed. A TTL function, jitter or a shared tier's `maxTTL` can leave an entry less time than
 * `refreshAhead`. Its refresh would then be due at once, again and again, so it waits for half of that time.
 */
export class RefreshAhead {
  readonly #stack: Stack;
  readonly #notBefore = new BoundedMap<string, number>(MAX_REMEMBERED);

  constructor(stack: Stack) {
    this.#stack = stack;
  }

  isDue({ id, plan }: LoadRequest, entry: Entry): boolean {
    if (plan.refreshAhead === 0) return false;
    const now = Date.now();
    return isDue(entry, now, plan.refreshAhead) && now >= (this.#notBefore.get(id) ?? 0);
  }

  /** `terms` is the plan for the loaded value. */
  noteLoad(id: string, { ttl, jitter, refreshAhead }: Plan): void {
    const { shared, local } = this.#stack;
    const lives = (shared.length > 0 ? shared : local).map((tier) =>
      Math.min((ttl ?? tier.limits.defaultTTL) * (1 - jitter), tier.shared ? tier.limits.maxTTL : Infinity),
    );
    const life = Math.min(...lives);
    if (life <= refreshAhead) this.#notBefore.set(id, Date.now() + life / 2);
    else this.#notBefore.delete(id);
  }
}
