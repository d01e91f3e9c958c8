import { CacheView } from './cache-view.ts';
import type { Context } from './context.ts';
import type { TierHealth } from './tier.ts';
import type { WarningHandler } from './warnings.ts';

/** What an adapter and a session have beyond a namespace: a warning switch, and an end. */
export abstract class MultiCache extends CacheView {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    super(context, '');
    this.#context = context;
  }

  /** Turns warnings on. Without a handler, the earlier one stays. */
  enableWarnings(handler?: WarningHandler): void {
    this.#context.warnings.enable(handler);
  }

  disableWarnings(): void {
    this.#context.warnings.disable();
  }

  /** Each tier's state and counters, as this process sees them. It asks no server. */
  health(): TierHealth[] {
    return this.#context.engine.tiers.map((tier) => tier.health());
  }

  abstract close(): Promise<void>;

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
