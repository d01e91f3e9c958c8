import {
  type Attempt,
  type Breaker,
  backgroundTimer,
  ConnectLimit,
  ErrorReply,
  isTimeout,
  LoginError,
  pauseAfterFailedLogins,
  type StoreSettings,
  type Timing,
  toError,
  within,
} from '@tierfall/core';
import type { CredentialSource, Credentials } from '../config/credentials.ts';
import { RenewalPace } from './renewal-pace.ts';

/** How long fetched credentials are kept. It exceeds the longest login backoff, so late ones are still used. */
const KEEP_MS = 15_000;
const POSTPONE_MS = 1000;

/**
 * How old credentials that a server has accepted may be, for another connection to use them without asking the source.
 *
 * - A connection for commands always asks.
 * - A subscriber opens just after one, and shares its answer. An older one might be refused, which counts as an outage.
 * - The search for a cluster's dead master connects twice a second, and a refusal only delays it.
 */
const SHARE_MS = { commands: 0, subscriber: 1000, search: KEEP_MS };

export type Purpose = keyof typeof SHARE_MS;

/** The connections that are to be kept logged in. */
interface LoginUser {
  /** Whether there are any. */
  isConnected(): boolean;
  renew(credentials: Credentials): Promise<unknown>;
}

interface Answer {
  readonly credentials: Credentials;
  /** By `performance.now()`. */
  readonly askedAt: number;
  /** By `Date.now()`, which runs on while the machine sleeps. */
  readonly cameAt: number;
}

/** Gets the credentials for new connections, and gives live ones the next before theirs can lapse. */
export class Login {
  /** Why renewals are failing. The connections serve on for as long as the server lets them. */
  failure: Error | undefined;
  readonly #source: CredentialSource;
  readonly #user: LoginUser;
  readonly #breaker: Breaker;
  readonly #timing: Timing;
  readonly #limit: ConnectLimit;
  readonly #pace: RenewalPace;
  #latest: Answer | undefined;
  /** The last that a server has let in. */
  #accepted: Credentials | undefined;
  #renewal: { timer: NodeJS.Timeout; dueAt: number } | undefined;
  #failures = 0;
  #isRenewing = false;
  /** One function for each pending wait for credentials, which makes that wait fail. */
  readonly #waits = new Set<(error: Error) => void>();

  constructor(source: CredentialSource, settings: StoreSettings, breaker: Breaker, user: LoginUser) {
    this.#source = source;
    this.#user = user;
    this.#breaker = breaker;
    this.#timing = settings.timing;
    this.#limit = new ConnectLimit(settings);
    this.#pace = new RenewalPace(source.pause);
    breaker.watch(() => breaker.error && this.#onOutage(breaker.error));
  }

  /** Opens a connection with fresh credentials. If the source fails, a token that is known not to have lapsed will do. */
  async open(
    attempt: Attempt,
    purpose: Purpose,
    open: (credentials: Credentials) => Promise<void>,
  ): Promise<void> {
    const orUnlapsed = (error: unknown): Credentials => {
      const accepted = this.#accepted;
      if (error instanceof LoginError && accepted?.expiresAt && accepted.expiresAt > Date.now())
        return accepted;
      throw error;
    };
    await this.#logIn(
      this.#recentAnswer(purpose) ?? (await this.#askInTime(attempt).catch(orUnlapsed)),
      open,
    );
  }

  /** Fails the connections that are waiting for credentials. */
  #onOutage(error: Error): void {
    for (const giveUp of this.#waits) giveUp(error);
    if (this.#breaker.closed) clearTimeout(this.#renewal?.timer);
  }

  /**
   * The latest credentials, if they may be reused. Ones that no server has accepted yet serve any purpose, so that the
   * retries of an outage do not each ask the source.
   */
  #recentAnswer(purpose: Purpose): Credentials | undefined {
    if (this.#latest === undefined) return undefined;
    const { credentials, cameAt } = this.#latest;
    const life = credentials.expiresAt ? this.#pace.pauseAfter(credentials, cameAt) : this.#source.pause;
    const kept = credentials === this.#accepted ? SHARE_MS[purpose] : KEEP_MS;
    return Date.now() < cameAt + Math.min(life, kept) ? credentials : undefined;
  }

  /** Notes what the server makes of the credentials, and plans their renewal. */
  async #logIn(
    credentials: Credentials,
    send: (credentials: Credentials) => Promise<unknown>,
  ): Promise<void> {
    try {
      await send(credentials);
    } catch (error) {
      if (error instanceof LoginError) this.#latest = undefined;
      throw error;
    }
    this.#accepted = credentials;
    this.#renewWithin(this.#pace.pauseAfter(credentials, Date.now()));
  }

  async #askInTime(attempt: Attempt): Promise<Credentials> {
    const limit = this.#limit.of(attempt);
    let giveUp!: (error: Error) => void;
    const answer = new Promise<Credentials>((resolve, reject) => {
      giveUp = reject;
      this.#waits.add(giveUp);
      this.#askAndKeep().then(resolve, reject);
    });
    try {
      return await within(limit, answer);
    } catch (error) {
      const isSilent = isTimeout(error);
      throw isSilent ? new LoginError('TIMEOUT', `credentials gave ${toError(error).message}`) : error;
    } finally {
      this.#waits.delete(giveUp);
    }
  }

  /** Runs on after its caller has given up, so that a late answer serves the next connection. */
  async #askAndKeep(): Promise<Credentials> {
    const askedAt = performance.now();
    // A copy, since `#recentAnswer` tells answers apart by identity, and a source may give one object again.
    const ask = async (): Promise<Credentials> => ({ ...(await this.#source.ask()) });
    const credentials = await this.#limit.learnFrom(ask()).catch((error) => {
      throw new LoginError('UNREACHABLE', `credentials failed: ${toError(error).message}`);
    });
    if (askedAt >= (this.#latest?.askedAt ?? 0)) {
      this.#latest = { credentials, askedAt, cameAt: Date.now() };
      this.#pace.note(credentials, Date.now());
    }
    return credentials;
  }

  /** A renewal is never put off: an older connection may have older credentials. */
  #renewWithin(ms: number): void {
    const dueAt = performance.now() + ms;
    if (this.#breaker.closed || (this.#renewal && this.#renewal.dueAt <= dueAt)) return;
    clearTimeout(this.#renewal?.timer);
    this.#renewal = { timer: backgroundTimer(ms, () => this.#renew()), dueAt };
  }

  async #renew(): Promise<void> {
    this.#renewal = undefined;
    if (this.#isRenewing || this.#breaker.error || !this.#user.isConnected())
      return this.#renewWithin(POSTPONE_MS);
    this.#isRenewing = true;
    try {
      await this.#logIn(await this.#askInTime('first'), (credentials) => this.#user.renew(credentials));
      [this.failure, this.#failures] = [undefined, 0];
    } catch (error) {
      // Any other error is a connection's, which reports it by itself.
      if (error instanceof ErrorReply && error.message !== this.failure?.message) this.failure = error;
      this.#renewWithin(pauseAfterFailedLogins(this.#failures++, this.#timing));
    }
    this.#isRenewing = false;
  }
}
