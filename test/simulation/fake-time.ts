import { setImmediate as realTurn } from 'node:timers/promises';
import { vi } from 'vitest';
import { letClocksDisagree } from './clocks.ts';

/** Plays something on fake timers. Rejects too if a promise was rejected meanwhile, and nobody handled that. */
export async function inFakeTime(play: () => Promise<unknown>): Promise<void> {
  const [others, unhandled] = [process.listeners('unhandledRejection'), [] as unknown[]];
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (error) => unhandled.push(error));
  vi.useFakeTimers({ now: 1e12 });
  letClocksDisagree();
  try {
    await play();
  } finally {
    vi.useRealTimers();
    await realTurn();
    process.removeAllListeners('unhandledRejection');
    for (const listener of others) process.on('unhandledRejection', listener);
  }
  if (unhandled.length > 0) throw new Error(`unhandled rejection: ${unhandled[0]}`, { cause: unhandled[0] });
}
