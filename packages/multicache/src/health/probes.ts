import { ErrorReply, type Latency } from '@tierfall/core';
import type { Stack } from '../tiers/stack.ts';
import { paced } from '../tiers/state.ts';
import type { Tier } from '../tiers/tier.ts';
import { Pace } from './pace.ts';

/** Probes the tiers in service, and takes out one that has become slow. One that fails is taken down by its store. */
export class Probes {
  readonly #stack: Stack;
  readonly #paces: Map<Tier, Pace>;
  #round: Promise<void> | undefined;
  #judgedAt = -Infinity;

  constructor(stack: Stack) {
    this.#stack = stack;
    this.#paces = new Map(stack.shared.map((tier) => [tier, new Pace(stack.timing)]));
  }

  /** Whether a tier may be about to be taken out as slow, or to return from that. */
  get isUrgent(): boolean {
    return [...this.#paces.values()].some((pace) => pace.isChanging);
  }

  /** Starts a round, unless one is under way. */
  runSoon(): void {
    this.#round ??= this.run(this.#stack.shared).finally(() => {
      this.#round = undefined;
    });
  }

  /** Probes the tiers at the same time, so that a stall of this process shows in all of their samples alike. */
  async run(tiers: Tier[]): Promise<void> {
    const askedAt = performance.now();
    // Taking a tier out as slow, or back in, needs a sample of each other tier to compare with.
    const mustAsk = this.isUrgent || tiers.some((tier) => tier.isSlow);
    const latencies = await Promise.all(tiers.map((tier) => this.#probe(tier, mustAsk)));
    // Ignore a round that overlaps the last one judged: the same stall may have delayed both.
    if (askedAt < this.#judgedAt) return;
    this.#judgedAt = performance.now();
    const samples = new Map(tiers.map((tier, index) => [tier, latencies[index]]));
    for (const tier of tiers) this.#judge(tier, samples, askedAt);
  }

  /**
   * A tier is excused for this process's own burst on it, and for the delay of the best other tier. If two tiers
   * that usually take 1 ms take 171 and 161 ms, this process or its network is slow by 160 ms, and the first tier counts
   * as taking 11 ms. With no healthy tier beside it, a tier is not judged, and a slow sample does not become its usual pace.
   */
  #judge(tier: Tier, samples: Map<Tier, Latency | undefined>, askedAt: number): void {
    const [pace, sample] = [this.#paceOf(tier), samples.get(tier)];
    const healthy = this.#stack.shared.filter((other) => other !== tier && other.canStandIn);
    if (sample === undefined || tier.isDown || (healthy.length === 0 && pace.excessOf(sample.ms) > 0)) {
      pace.reset();
      return;
    }
    const delays = healthy.map((other) => this.#paceOf(other).excessOf(samples.get(other)?.ms ?? 0));
    const excuse = Math.max(sample.ownMs, Math.min(...delays));
    const latency = sample.ms - Math.min(pace.excessOf(sample.ms), excuse);
    if (!tier.isSlow) tier.become(paced(pace.judgeIn(latency, askedAt)));
    else if (pace.judgeOut(latency, askedAt)) tier.become(paced(undefined));
    tier.reportState();
  }

  async #probe(tier: Tier, mustAsk: boolean): Promise<Latency | undefined> {
    if (tier.isDown) return undefined;
    try {
      return await tier.store.probe?.(mustAsk);
    } catch (error) {
      // Warn here: if all reads hit memory, no call would report the server's error.
      if (error instanceof ErrorReply) tier.warn('probe', error);
      return undefined;
    }
  }

  #paceOf(tier: Tier): Pace {
    return this.#paces.get(tier) as Pace;
  }
}
