import { type Flight, loadTimedOut, type Outcome } from './flight.ts';
import type { Plan } from './plan.ts';

/** One call's wait for a value, through however many flights that takes. `end` must follow. */
export class Wait {
  readonly #plan: Plan;
  readonly #endsAt: number;
  readonly #unwatch: (() => void)[] = [];
  #lateOutcome: Outcome | undefined;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#endsAt = performance.now() + (plan.loadTimeout ?? Infinity);
  }

  /** What a flight gave after the call had stopped waiting for it. */
  get lateOutcome(): Outcome | undefined {
    return this.#lateOutcome;
  }

  end(): void {
    for (const unwatch of this.#unwatch) unwatch();
  }

  /** Throws once the call's `loadTimeout` has run out. */
  check(): void {
    if (performance.now() >= this.#endsAt) throw loadTimedOut(this.#plan.patience);
  }

  /** Resolves to the flight's outcome, or to nothing once its load is too old to hold this call. */
  join(flight: Flight): Promise<Outcome | undefined> {
    return this.#on(flight, () => flight.holdsFor(this.#plan.patience));
  }

  /**
   * Waits for a flight that this call started to take over. The call has used up part of its `loadTimeout` and may
   * time out first. The load goes on for the calls that joined it.
   */
  lead(flight: Flight): Promise<Outcome | undefined> {
    return this.#on(flight, () => Infinity);
  }

  #on(flight: Flight, holdsFor: () => number): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const look = (): void => {
        const [left, held] = [this.#endsAt - performance.now(), holdsFor()];
        if (left <= 0) reject(loadTimedOut(this.#plan.patience));
        else if (held <= 0) resolve(undefined);
        else if (Math.min(left, held) < Infinity) timer = setTimeout(look, Math.ceil(Math.min(left, held)));
        // A loadTimeout must fire, so its timer holds the process open. The default minute does not.
        if (left === Infinity) timer?.unref();
      };
      look();
      const take = (outcome: Outcome | undefined): void => {
        this.#lateOutcome ??= outcome;
        resolve(outcome);
      };
      this.#unwatch.push(
        flight.watch(() => {
          clearTimeout(timer);
          flight.outcome.then(take, reject);
        }),
      );
    });
  }
}
