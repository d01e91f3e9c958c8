import { setImmediate } from 'node:timers';

/** The real one, should an application's tests fake the timers later. */
const realSetImmediate = setImmediate;

/** Resolves at the end of this turn of the event loop, or of the next. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => realSetImmediate(resolve));
}
