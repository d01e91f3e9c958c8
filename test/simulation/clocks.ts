// Each process has a wall clock of its own. `performance.now()` is the true time, for the network and the model.
//
// Only one process runs between two turns of the event loop. So `Date.now()` need only know which that is: a timer
// belongs to the process that set it, and whatever arrives through a process's inbox belongs to that process.
import { setImmediate as realTurn } from 'node:timers/promises';

let skew = 0;

/** Call it once the timers are fake. It lasts until they are real again. */
export function letClocksDisagree(): void {
  const { now } = Date;
  skew = 0;
  Date.now = () => now() + skew;
  for (const name of ['setTimeout', 'setInterval', 'setImmediate']) {
    const start = Reflect.get(globalThis, name);
    const startOnThisClock = (work: () => unknown, ...rest: unknown[]): unknown =>
      start(onThisClock(work), ...rest);
    Reflect.set(globalThis, name, Object.assign(startOnThisClock, start));
  }
}

/** From now on, `Date.now()` is that far ahead. Nothing of a process with another clock may be left to run. */
export function useClock(ms: number): void {
  skew = ms;
}

/** As `useClock`, once all that is left to run has. */
export function changeClock(ms: number): Promise<void> | undefined {
  return ms === skew ? undefined : realTurn().then(() => useClock(ms));
}

export function onThisClock<Args extends unknown[]>(
  work: (...args: Args) => unknown,
): (...args: Args) => void {
  const own = skew;
  return (...args) => {
    useClock(own);
    work(...args);
  };
}

/** The time by a server's clock. */
export function serverTime(): number {
  return Date.now() - skew;
}
