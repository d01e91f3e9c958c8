import { toError } from '@tierfall/core';
import { callSafely } from '@tierfall/multicache';

export type Report = (thrown: unknown) => void;

/** In an outage every request fails, and a line for each would flood the log. */
const QUIET_MS = 60_000;

/**
 * Reports the failures that a framework would swallow, or that must not reach it. They go to the user's listener, whose
 * own errors are ignored, or else to the console.
 */
export function reporterOf(owner: string, listener: ((error: Error) => unknown) | undefined): Report {
  const tell = listener ?? consoleListener(owner);
  return (thrown) => callSafely(tell, toError(thrown));
}

function consoleListener(owner: string): (error: Error) => void {
  let quietUntil = 0;
  return ({ message }) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    console.error(`${owner}: ${message} (shown once a minute: pass onError to hear of each failure)`);
  };
}
