import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for a condition, and returns how many milliseconds that took. A condition that throws does not hold. */
export async function until(condition: () => unknown, limit = 20_000): Promise<number> {
  const startedAt = performance.now();
  for (let cause: unknown; ; await sleep(5)) {
    try {
      if (await condition()) return performance.now() - startedAt;
    } catch (error) {
      cause = error;
    }
    if (performance.now() - startedAt > limit) throw new Error(`still waiting for ${condition}`, { cause });
  }
}
