import { loadTimedOut, type Outcome } from './request.ts';
import type { SingleFlight } from './single-flight.ts';

/**
 * Waits for a flight's outcome, and rejects at `endsAt`, when the call's own `loadTimeout` has run out. The flight
 * goes on for its other callers. A call that only joined it also stops, with nothing, once the load is too old for it.
 */
export function waitFor(
  flight: SingleFlight,
  patience: number,
  endsAt: number,
  hasJoined: boolean,
): Promise<Outcome | undefined> {
  let timer: NodeJS.Timeout | undefined;
  let unlisten = (): void => {};
  const outcome = new Promise<Outcome | undefined>((resolve, reject) => {
    const check = (): void => {
      const [left, held] = [endsAt - performance.now(), hasJoined ? flight.holdsFor(patience) : Infinity];
      if (left <= 0) reject(loadTimedOut(patience));
      else if (held <= 0) resolve(undefined);
      else if (Math.min(left, held) < Infinity) timer = setTimeout(check, Math.ceil(Math.min(left, held)));
      // A loadTimeout must fire, so its timer holds the process open. The default minute does not.
      if (left === Infinity) timer?.unref();
    };
    check();
    unlisten = flight.onSettled(() => flight.outcome.then(resolve, reject));
  });
  return outcome.finally(() => {
    clearTimeout(timer);
    unlisten();
  });
}
