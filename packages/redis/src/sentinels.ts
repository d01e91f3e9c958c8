import { hasMethods } from '@tierfall/core';
import type { Redis, RedisOptions, SentinelAddress } from 'ioredis';
import { Seeds } from './seeds.ts';

/** ioredis listens to no more than this many. */
const MAX_REMEMBERED = 10;

type Address = Partial<SentinelAddress>;

/** The private parts of ioredis's `SentinelConnector`. They are the same in versions 5 and 6, and in iovalkey. */
interface Connector {
  readonly sentinelIterator: { readonly sentinels: Address[] };
  /** It gets `options` for a client that is to listen for failovers. */
  connectToSentinel(address: Address, options?: RedisOptions): Redis;
  resolveMaster(sentinel: Redis): Promise<Address | null>;
  /** Listens to the Sentinels that it knows now. */
  initFailoverDetector(): Promise<void>;
  readonly connecting: boolean;
  disconnect(): void;
}

/** Gives a maker of clients that remembers the Sentinels, and misses no failover. */
export function rememberingSentinels(given: Address[], make: (sentinels: Address[]) => Redis): () => Redis {
  const seeds = new Seeds(given);
  return () => {
    const client = make(seeds.next());
    const connector = Reflect.get(client, 'connector');
    // The user's client may have a `Connector` of its own.
    if (hasMethods(connector, 'connectToSentinel', 'resolveMaster')) follow(connector, seeds);
    return client;
  };
}

/**
 * A Sentinel tells of a failover once. So each time that one is lost or heard again, all are asked who the master is now.
 * That also finds the Sentinels that have joined since.
 */
function follow(connector: Connector, seeds: Seeds<Address>): void {
  const connect = connector.connectToSentinel.bind(connector);
  const resolve = connector.resolveMaster.bind(connector);
  const known = (): Address[] => [...connector.sentinelIterator.sentinels];
  let master: string | undefined;
  let hasHadGap = false;

  const askFor = async (sentinel: Redis): Promise<Address | null> => {
    const address = await resolve(sentinel);
    if (address) seeds.learn(known().slice(-MAX_REMEMBERED));
    return address;
  };
  const askAt = async (address: Address): Promise<string[]> => {
    const sentinel = connect(address).on('error', ignore);
    const answer = await askFor(sentinel).catch(() => null);
    sentinel.disconnect();
    return answer ? [nameOf(answer)] : [];
  };
  const check = async (): Promise<void> => {
    const asked = known();
    const answers = (await Promise.all(asked.map(askAt))).flat();
    // One that was down during a failover names the old master at first. One that names ours will tell if that changes.
    if (answers.length > 0 && !answers.includes(master as string)) connector.disconnect();
    else if (known().length > asked.length && connector.connecting) await connector.initFailoverDetector();
  };

  connector.resolveMaster = async (sentinel) => {
    const address = await askFor(sentinel);
    master = address ? nameOf(address) : undefined;
    return address;
  };
  connector.connectToSentinel = (address, options) => {
    if (options === undefined) return connect(address);
    // With a limit, ioredis would give up the SUBSCRIBE for a Sentinel that is down at first.
    const listener = connect(address, { ...options, maxRetriesPerRequest: null, commandTimeout: undefined });
    let isHeard = false;
    listener.on('error', ignore).on('ready', () => {
      isHeard = true;
      if (hasHadGap) check();
    });
    return listener.on('reconnecting', () => {
      if (isHeard) check();
      [isHeard, hasHadGap] = [false, true];
    });
  };
}

function ignore(): void {}

function nameOf({ host, port }: Address): string {
  return `${host}:${port}`;
}
