import { areSame, type Credentials } from '../config/credentials.ts';

const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 3_600_000];
const FIRST_PAUSE_MS = 1000;
/** A source that gives so many different answers in a row makes new credentials whenever it is asked. */
const ALWAYS_NEW = 3;

/** Knows how long credentials may be relied on before their source is asked again. */
export class RenewalPace {
  readonly #usualPause: number;
  #current: { credentials: Credentials; since: number } | undefined;
  #newInARow = 0;

  constructor(usualPause: number) {
    this.#usualPause = usualPause;
  }

  note(credentials: Credentials, now: number): void {
    const isNew = this.#current === undefined || !areSame(credentials, this.#current.credentials);
    this.#newInARow = isNew ? this.#newInARow + 1 : 0;
    if (isNew) this.#current = { credentials, since: now };
  }

  pauseAfter({ expiresAt }: Credentials, now: number): number {
    if (expiresAt === undefined) return this.#guess(now);
    // Renew after a third of the time left, so there is time to ask again if the source fails or repeats the token.
    if (expiresAt > now) return clamp((expiresAt - now) / 3, SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS);
    return clamp(now - expiresAt, SHORTEST_PAUSE_MS, this.#usualPause);
  }

  /** The longer a password has stood, the less often it is likely to change. */
  #guess(now: number): number {
    if (this.#newInARow >= ALWAYS_NEW) return this.#usualPause;
    return clamp((now - (this.#current?.since ?? now)) / 4, FIRST_PAUSE_MS, this.#usualPause);
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
