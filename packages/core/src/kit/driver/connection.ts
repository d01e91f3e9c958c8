import { ErrorReply, LoginError, loginRefused, TierError, toError } from '../../api/errors.ts';
import { PROBE_ID } from '../../format/ids.ts';
import type { Awaitable, StoreSettings } from '../../port/store.ts';
import { detached } from '../../util/async-context.ts';
import { Lane } from '../link/lane.ts';
import type { Linked } from '../link/link.ts';
import { ServerClocks } from '../link/server-clocks.ts';
import { type TimeLimit, within } from '../watchdog.ts';
import type { Driver } from './driver.ts';

/** A long answer counts as still arriving for each 16 KiB received. A few bytes may be unrelated traffic. */
const PROGRESS_BYTES = 16 * 1024;
/** Catches a driver whose `time` gives seconds: read as milliseconds, they are a date before 2000. */
const EARLIEST_TIME = Date.UTC(2000);
const REFUSALS = new Set(['TOO_LARGE', 'REFUSED', 'FORBIDDEN']);

/** `wasIdle`: no request was lost with the connection. */
type LossHandler = (error: Error, wasIdle: boolean) => void;

/** One client of a driver, from its connect to its first failure. No request on it waits without bound. */
export class DriverConnection implements Linked {
  readonly driver: Driver<unknown>;
  readonly settings: StoreSettings;
  /** Resolves once the client has been released, or that has timed out. */
  released: Promise<unknown> | undefined;
  readonly #lane: Lane;
  /** Times the echoes that this client has published and waits to hear. Other incoming bytes do not extend that wait. */
  readonly #echoes: Lane;
  readonly #clocks = new ServerClocks();
  readonly #onLost: LossHandler;
  #made: { readonly client: unknown } | undefined;
  #error: Error | undefined;

  constructor(driver: Driver<unknown>, settings: StoreSettings, onLost: LossHandler) {
    this.driver = driver;
    this.settings = settings;
    this.#onLost = onLost;
    this.#lane = new Lane(settings.timeout, {
      translate: fromDriverError,
      onFailure: (error) => this.#lose(error, false),
      bytesRead: () => Math.floor(this.#bytesRead() / PROGRESS_BYTES),
    });
    this.#echoes = new Lane(settings.timeout, {
      translate: fromDriverError,
      onFailure: ({ code, message }) =>
        this.#lose(
          new TierError(code, `its subscription does not hear what it publishes: ${message}`),
          false,
        ),
      bytesRead: () => 0,
    });
  }

  get error(): Error | undefined {
    return this.#error;
  }

  /** The server's time. Undefined if the driver has no `time`, or has not answered it yet. */
  get serverTime(): number | undefined {
    return this.#clocks.timeAt('', performance.now());
  }

  /** Resolves once the server has passed a probe. */
  async open(limit: TimeLimit): Promise<void> {
    const steps = async (): Promise<void> => {
      await this.ask('connect', () => this.#connect(), Infinity);
      await this.ask('prepare', (client) => this.driver.prepare?.(client), Infinity);
      await this.probe(Infinity);
    };
    await within(limit, steps());
  }

  /** Makes a request of the driver's `method`, which gets `allowance` milliseconds on top of the timeout. */
  ask<T>(method: string, request: (client: unknown) => Awaitable<T>, allowance = 0): Promise<T> {
    if (this.#error) return Promise.reject(this.#error);
    let send!: () => void;
    const answer = new Promise<T>((resolve) => {
      send = () => resolve(this.askUntimed(method, request));
    });
    // Watch the request before sending it: the driver may call `lost` at once, and the lane must not look idle then.
    return detached(() => {
      const watched = this.#lane.watch(answer, allowance);
      send();
      return watched;
    });
  }

  /** Makes a request with no timeout. If it fails, the connection stays open. */
  async askUntimed<T>(method: string, request: (client: unknown) => Awaitable<T>): Promise<T> {
    try {
      return await request(this.#made?.client);
    } catch (thrown) {
      throw this.#translate(thrown, method);
    }
  }

  /** Ends the connection unless a message that was published is heard in time. */
  awaitEcho(heard: Promise<void>): Promise<void> {
    return this.#error ? Promise.reject(this.#error) : this.#echoes.watch(heard, 0);
  }

  /** Deletes a key that is never there. A server that refuses deletes would keep old values, so it does not pass. */
  async probe(allowance = 0): Promise<void> {
    const { driver, settings } = this;
    const learnTime = async (client: unknown): Promise<void> => {
      const sentAt = performance.now();
      const time = Number(await driver.time?.(client));
      if (!(time > EARLIEST_TIME)) throw new Error(`it must give milliseconds since 1970, and gave ${time}`);
      this.#clocks.learn('', Math.floor(time), sentAt);
    };
    await Promise.all([
      this.ask('delete', (client) => driver.delete(client, [settings.prefix + PROBE_ID]), allowance),
      driver.time && this.ask('time', learnTime, allowance),
    ]);
  }

  close(error: Error): void {
    if (this.#error) return;
    this.#error = error;
    this.#lane.rejectAll(error);
    this.#echoes.rejectAll(error);
    this.#release();
  }

  async #connect(): Promise<void> {
    const lost = (thrown?: unknown): void => {
      const error = this.#translate(thrown instanceof Error ? thrown : 'the connection was closed');
      this.#lose(error, this.#lane.isIdle);
    };
    this.#made = { client: await this.driver.connect(lost) };
    if (this.#error) this.#release();
  }

  /** Ignores an error of the driver's `bytesRead`: this runs in a timer, where a throw would end the process. */
  #bytesRead(): number {
    try {
      return (this.#made && this.driver.bytesRead?.(this.#made.client)) ?? 0;
    } catch {
      return 0;
    }
  }

  #translate(thrown: unknown, method?: string): TierError {
    return this.driver.isLoginRefusal?.(thrown)
      ? loginRefused(toError(thrown).message)
      : fromDriverError(thrown, method);
  }

  #release(): void {
    const made = this.#made;
    if (made === undefined) return;
    const closing = (async () => this.driver.close(made.client))();
    this.released = within(this.settings.timeout, closing).catch(() => {});
  }

  #lose(error: Error, wasIdle: boolean): void {
    if (this.#error) return;
    this.close(error);
    this.#onLost(error, wasIdle);
  }
}

/** Only the message is kept: a client's error may carry its request, with values and passwords. */
function fromDriverError(thrown: unknown, method?: string): TierError {
  if (thrown instanceof LoginError) return thrown;
  if (thrown instanceof TierError && REFUSALS.has(thrown.code))
    return new ErrorReply(thrown.code, thrown.message);
  const { message, code, name }: NodeJS.ErrnoException = toError(thrown);
  const text = message || String(code ?? name);
  return new TierError('UNREACHABLE', method ? `the driver's ${method}: ${text}` : text);
}
