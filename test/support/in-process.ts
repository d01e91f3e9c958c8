import type { MultiCacheWarning } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter, type MultiCacheAdapterOptions, type TierAdapter } from '@tierfall/multicache';
import { onTestFinished, vi } from 'vitest';
import { owned } from './fixtures.ts';
import { until } from './until.ts';

/** A cache for the running test, and the warnings that it has made. A busy machine times no tier out. */
export function cacheOver(
  tiers: TierAdapter[] = [new MemoryAdapter()],
  options?: MultiCacheAdapterOptions,
): { cache: MultiCacheAdapter; warnings: MultiCacheWarning[] } {
  const warnings: MultiCacheWarning[] = [];
  const onWarning = (warning: MultiCacheWarning): number => warnings.push(warning);
  return { cache: owned(new MultiCacheAdapter(tiers, { onWarning, timeout: '10s', ...options })), warnings };
}

/** Stops `Date` for the running test, and leaves timers alone. Returns a function that moves it on. */
export function stopClock(): (ms: number) => void {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => void vi.setSystemTime(Date.now() + ms);
}

/** Holds the event loop up, as a long synchronous task does, but leaves the core to others. */
export function stall(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export function failedTiers(report: Pick<MultiCacheWarning, 'failures'> | undefined): string[] | undefined {
  return report?.failures.map(({ tier }) => tier);
}

/** The least that a third party could write: six methods, no TTLs, and writes that resolve to nothing. */
export class MapTier implements TierAdapter {
  readonly entries = new Map<string, unknown>();

  async get(key: string): Promise<unknown> {
    return this.entries.get(key);
  }

  async set(key: string, value: unknown): Promise<void> {
    this.entries.set(key, value);
  }

  async setTTL(): Promise<void> {}

  async delete(key: string): Promise<void> {
    this.entries.delete(key);
  }

  async openSession(): Promise<MapTier> {
    return this;
  }

  async close(): Promise<void> {}
}

interface Run {
  readonly signal: AbortSignal;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** A loader whose runs end when the test chooses. */
export class HeldLoader {
  readonly runs: Run[] = [];
  readonly load = (signal: AbortSignal): Promise<unknown> =>
    new Promise((resolve, reject) => this.runs.push({ signal, resolve, reject }));

  /** Resolves to a run, counted from 1, once it has begun. */
  async run(number: number): Promise<Run> {
    await until(() => this.runs.length >= number);
    return this.runs[number - 1] as Run;
  }
}
