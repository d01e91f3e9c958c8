import type { TierAdapter } from '@tierfall/multicache';
import { onThisClock } from './clocks.ts';
import { Latency, type Link } from './network.ts';
import type { SimulatedServer } from './simulated-server.ts';

/**
 * A third party's client at its worst. Its calls keep no order, and while it is cut off it queues them, so that they
 * land long after the cache has given them up.
 */
export class SimulatedThirdParty implements TierAdapter, Link {
  readonly name: string;
  readonly latency: Latency;
  readonly #server: SimulatedServer;
  #queued: (() => void)[] | undefined;

  constructor(name: string, server: SimulatedServer, random: () => number) {
    this.name = name;
    this.latency = new Latency(random);
    this.#server = server;
  }

  cut(): void {
    this.#queued ??= [];
  }

  heal(): void {
    const queued = this.#queued ?? [];
    this.#queued = undefined;
    for (const send of queued) send();
  }

  async get(key: string): Promise<unknown> {
    return (await this.lookup(key)).value;
  }

  lookup(key: string): Promise<{ value?: unknown; ttl?: number }> {
    return this.#ask(() => {
      const held = this.#fresh(key);
      return held ? { value: held.value, ttl: held.expiresAt - performance.now() } : {};
    });
  }

  set(key: string, value: unknown, ttl = Infinity): Promise<unknown> {
    return this.#ask(() => {
      this.#server.data.values.set(key, { value, expiresAt: performance.now() + ttl });
      if (this.#server.doomed.delete(key)) this.#server.evict(key);
    });
  }

  setTTL(key: string, ttl: number): Promise<unknown> {
    return this.#ask(() => Object.assign(this.#fresh(key) ?? {}, { expiresAt: performance.now() + ttl }));
  }

  delete(key: string): Promise<unknown> {
    return this.#ask(() => this.#server.evict(key));
  }

  async openSession(): Promise<this> {
    return this;
  }

  async close(): Promise<void> {}

  #fresh(key: string): { value: unknown; expiresAt: number } | undefined {
    const held = this.#server.data.values.get(key);
    return held && held.expiresAt > performance.now() ? held : undefined;
  }

  #ask<T>(serve: () => T): Promise<T> {
    return new Promise((resolve) => {
      const send = (): unknown =>
        setTimeout(() => setTimeout(resolve, this.latency.next(), serve()), this.latency.next());
      if (this.#queued) this.#queued.push(onThisClock(send));
      else send();
    });
  }
}
