import { keptAfterHold } from '@tierfall/core';

/** The holds that one cache has placed. They count in its process whatever becomes of the shared tiers. */
export class OwnHolds {
  /** For each target, how many transactions hold it. */
  readonly open = new Map<string, number>();
  /** Until when `replicaLag` holds each target, the earliest first. Those of tags are kept for longer, and so apart. */
  readonly #ofKeys = new Map<string, number>();
  readonly #ofTags = new Map<string, number>();

  add(target: string): void {
    this.open.set(target, (this.open.get(target) ?? 0) + 1);
  }

  remove(target: string): void {
    const count = (this.open.get(target) ?? 0) - 1;
    if (count > 0) this.open.set(target, count);
    else this.open.delete(target);
  }

  /** `ms` is always the same. */
  keepFor(target: string, ms: number): void {
    const [ends, now, keptMs] = [this.#endsOf(target), Date.now(), keptAfterHold(target)];
    ends.delete(target);
    for (const [other, end] of ends.set(target, now + ms)) {
      if (end + keptMs > now) return;
      ends.delete(other);
    }
  }

  /** The milliseconds until the target is free: negative if it is, and Infinity while a transaction holds it. */
  timeHeld(target: string): number {
    return this.open.has(target) ? Infinity : (this.#endsOf(target).get(target) ?? -Infinity) - Date.now();
  }

  #endsOf(target: string): Map<string, number> {
    return keptAfterHold(target) > 0 ? this.#ofTags : this.#ofKeys;
  }
}
