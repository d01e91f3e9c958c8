import { hostname } from 'node:os';
import { CacheError, type Origin } from '@tierfall/core';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { CacheStats } from './cache-stats.ts';
import { formatReport, newNameFor, type Report, ROLL_ID, reportIdOf } from './roll-call.ts';

const [REPORT_MS, SIGNATURE_MS] = [5000, 15_000];
const HOT_KEYS = 5;
/** However many people watch, a cache answers no more often on one tier. */
const MAX_ANSWERS_A_SECOND = 10;

/** Answers the questions of `tierfall top`: see roll-call.ts. It does nothing until one comes. */
export class Reporter {
  /** True in the command's own process, which is no part of the fleet. */
  isSilent = false;
  readonly #stack: Stack;
  readonly #cache: string;
  readonly #stats: () => CacheStats;
  readonly #madeAt = performance.now();
  readonly #signed = new Map<Tier, { readonly at: number; readonly asker: Origin }>();
  #name: string | undefined;
  #second = { from: -Infinity, answers: 0 };

  constructor(stack: Stack, cache: string, stats: () => CacheStats) {
    this.#stack = stack;
    this.#cache = cache;
    this.#stats = stats;
  }

  /** A failure is no warning, as the application has done nothing that failed. */
  answer(tier: Tier, word: string, asker: Origin): void {
    const now = performance.now();
    if (now >= this.#second.from + 1000) this.#second = { from: now, answers: 0 };
    if (this.isSilent || ++this.#second.answers > MAX_ANSWERS_A_SECOND * this.#stack.shared.length) return;
    const put = (id: string, holder: string, ms: number): unknown =>
      tier.store.hold?.(id, { holder, ms, keptMs: 0 });
    // Each signature rewrites the whole roll, which in a large fleet would keep the server busy.
    const signed = this.#signed.get(tier);
    const mustSign = signed?.asker !== asker || now - signed.at > SIGNATURE_MS / 3;
    if (mustSign) this.#signed.set(tier, { at: now, asker });
    this.#stack.background.run('report', () => {
      const report = this.#report();
      this.#name ??= newNameFor(report);
      return Promise.all([
        put(reportIdOf(word, this.#name), formatReport(report), REPORT_MS),
        mustSign && put(ROLL_ID, this.#name, SIGNATURE_MS),
      ]).catch(() => this.#signed.delete(tier));
    });
  }

  #report(): Report {
    const stats = this.#stats();
    return {
      host: hostname(),
      pid: process.pid,
      cache: this.#cache,
      uptime: performance.now() - this.#madeAt,
      tiers: this.#stack.health().map(({ error, ...tier }) => ({
        ...tier,
        ...(error && { error: error instanceof CacheError ? error.code : 'FAILED' }),
      })),
      ...stats,
      namespaces: stats.namespaces.map((one) => ({ ...one, hotKeys: one.hotKeys.slice(0, HOT_KEYS) })),
    };
  }
}
