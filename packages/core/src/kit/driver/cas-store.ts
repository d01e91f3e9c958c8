import { InvalidOptionError, toError } from '../../api/errors.ts';
import { hasMethods } from '../../api/options.ts';
import { scopeTarget } from '../../format/ids.ts';
import type { Origin } from '../../format/messages.ts';
import type { Breaker } from '../../port/breaker.ts';
import type { Latency, Store, StoreSettings } from '../../port/store.ts';
import { ItemStore } from '../cas/item-store.ts';
import type { Items } from '../cas/items.ts';
import { latencyOf } from '../latency.ts';
import type { Driver } from './driver.ts';
import { DriverBroadcast } from './driver-broadcast.ts';
import { type DriverLink, linkTo } from './driver-link.ts';
import { RowLedger } from './row-ledger.ts';
import type { Rows } from './rows.ts';
import { Sweeper } from './sweeper.ts';

const REQUIRED = ['connect', 'close', 'read', 'write', 'delete', 'scan'];

/**
 * Makes a store from a driver's reads, conditional writes, deletes and scan. It adds leases, a ledger, batching, the order
 * of calls, timeouts, a circuit breaker and reconnection. If the driver can publish and subscribe, it has a broadcast too.
 *
 * @example
 * defineStore({ name: 'MyAdapter', options: ['url'], create: ({ url }, settings) => casStore(myDriver(url), settings) });
 */
export function casStore<Client>(driver: Driver<Client>, settings: StoreSettings): Store {
  const missing = REQUIRED.filter((method) => !hasMethods(driver, method));
  if (missing.length > 0)
    throw new InvalidOptionError(`the driver has no ${missing.join(', ')}: it needs ${REQUIRED.join(', ')}`);
  if (hasMethods(driver, 'publish') !== hasMethods(driver, 'subscribe'))
    throw new InvalidOptionError(
      'the driver has only one of publish and subscribe: give it both, or neither',
    );
  if (settings?.timing === undefined)
    throw new InvalidOptionError('casStore has no settings: pass those that defineStore hands to create');
  return new CasStore(driver as Driver<unknown>, settings);
}

/** For the conformance suite, which tests a driver's own requests too. Nothing if the store is not from `casStore`. */
export async function rowsOf(store: Store): Promise<Rows | undefined> {
  return store instanceof CasStore ? store.rows() : undefined;
}

class CasStore extends ItemStore implements Store {
  readonly address: string | undefined;
  readonly isOnOneHost: boolean;
  readonly breaker: Breaker;
  readonly broadcast: DriverBroadcast | undefined;
  readonly ledger: RowLedger;
  readonly faultListeners = new Set<(error: Error) => void>();
  readonly #link: DriverLink;
  readonly #sweeper: Sweeper;

  constructor(driver: Driver<unknown>, settings: StoreSettings) {
    super();
    this.#link = linkTo(driver, settings, (id) => this.broadcast?.tellLater(id));
    this.#sweeper = new Sweeper(settings.timing, (error) => {
      for (const listener of this.faultListeners) listener(error);
    });
    this.address = driver.address;
    this.isOnOneHost = driver.isOnOneHost === true;
    this.breaker = this.#link.breaker;
    this.broadcast =
      settings.sync && driver.publish ? new DriverBroadcast(this.#link, settings.prefix) : undefined;
    this.ledger = new RowLedger(this.#link, this.broadcast);
  }

  clear(scope: string, origin?: Origin): Promise<unknown> {
    const clearing = this.withItemsOf(scope, (items) => items.clear(scope));
    return this.announced(clearing, scopeTarget(scope), origin);
  }

  async *list(scope: string): AsyncIterable<string[]> {
    const { items, cells } = await this.#link.ready();
    await items.earlierEdits();
    yield* cells.list(scope);
  }

  async probe(): Promise<Latency> {
    const connection = await this.#link.ready();
    try {
      return await latencyOf(() => connection.probe());
    } catch (error) {
      this.#link.lose(connection, toError(error), false);
      throw error;
    } finally {
      this.#sweeper.noteUse(connection);
      if (!connection.error) this.broadcast?.tellUntold();
    }
  }

  async rows(): Promise<Rows> {
    return (await this.#link.ready()).cells.rows;
  }

  async close(): Promise<void> {
    await this.#link.current?.released;
  }

  protected withItemsOf<T>(_id: string, work: (items: Items) => Promise<T>): Promise<T> {
    return this.#link.ready().then((connection) => {
      this.#sweeper.noteUse(connection);
      return work(connection.items);
    });
  }

  protected override serverTime(): number | undefined {
    return this.#link.current?.serverTime;
  }
}
