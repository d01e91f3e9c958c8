import { setImmediate as realTurn } from 'node:timers/promises';
import { vi } from 'vitest';
import { LeasedRead } from '../../packages/multicache/src/load/leased-read.ts';
import { seededRandom } from '../support/random.ts';
import { letClocksDisagree } from './clocks.ts';

/** Plays something on fake timers. Rejects too if a promise was rejected meanwhile, and nobody handled that. */
export async function inFakeTime(play: () => Promise<unknown>): Promise<void> {
  const [others, unhandled] = [process.listeners('unhandledRejection'), [] as unknown[]];
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (error) => unhandled.push(error));
  vi.useFakeTimers({ now: 1e12 });
  letClocksDisagree();
  const random = vi.spyOn(Math, 'random').mockImplementation(seededRandom(1));
  const stopCounting = refuseSpinning();
  try {
    await play();
  } finally {
    stopCounting();
    random.mockRestore();
    vi.useRealTimers();
    await realTurn();
    process.removeAllListeners('unhandledRejection');
    for (const listener of others) process.on('unhandledRejection', listener);
  }
  if (unhandled.length > 0) throw new Error(`unhandled rejection: ${unhandled[0]}`, { cause: unhandled[0] });
}

/** A loop that never lets time pass would hang the run, and not fail it. Returns a function that ends this. */
function refuseSpinning(): () => void {
  const { walk } = LeasedRead.prototype;
  let [moment, reads] = [0, 0];
  LeasedRead.prototype.walk = function (...args) {
    if (moment !== performance.now()) [moment, reads] = [performance.now(), 0];
    if (++reads > 10_000) throw new Error('long wait: a call reads again and again, and lets no time pass');
    return walk.apply(this, args);
  };
  return () => {
    LeasedRead.prototype.walk = walk;
  };
}
