import { hasMethods } from '@tierfall/core';
import type { Redis, RedisOptions, SentinelAddress } from 'ioredis';
import { Seeds } from './seeds.ts';

/** ioredis listens to no more than this many. */
const MAX_REMEMBERED = 10;

type Address = Partial<SentinelAddress>;

/** The private parts of ioredis's `SentinelConnector`. They are the same in versions 5 and 6, and in iovalkey. */
interface Connector {
  readonly options: { readonly name: string };
  readonly sentinelIterator: { readonly sentinels: Address[] };
  readonly connecting: boolean;
  /** ioredis passes `options` only for a client that is to listen for failovers. */
  connectToSentinel(address: Address, options?: RedisOptions): Redis;
  resolveMaster(sentinel: Redis): Promise<Address | null>;
  /** Listens to the Sentinels that it knows now. */
  initFailoverDetector(): Promise<void>;
  disconnect(): void;
}

/** What one Sentinel says of the master. */
interface Answer {
  readonly address: Address;
  /** It rises with each failover. NaN if the Sentinel would not tell. */
  readonly epoch: number;
}

/** Gives a maker of clients that remembers the Sentinels, and misses no failover. */
export function rememberingSentinels(given: Address[], make: (sentinels: Address[]) => Redis): () => Redis {
  const seeds = new Seeds(given);
  return () => {
    const client = make(seeds.next());
    const connector = Reflect.get(client, 'connector');
    // The user's client may have a `Connector` of its own.
    if (hasMethods(connector, 'connectToSentinel', 'resolveMaster'))
      new SentinelWatch(connector, seeds).start();
    return client;
  };
}

/**
 * A Sentinel tells of a failover once. So each time that one is lost or heard again, all are asked who the master is now.
 * That also finds the Sentinels that have joined since.
 */
class SentinelWatch {
  readonly #connector: Connector;
  /** The connector's own methods, which `start` replaces. */
  readonly #own: Pick<Connector, 'connectToSentinel' | 'resolveMaster' | 'disconnect'>;
  readonly #seeds: Seeds<Address>;
  readonly #beingAsked = new Set<Redis>();
  /** The answer that the client has followed. */
  #followed: Answer | undefined;
  #hasHadGap = false;

  constructor(connector: Connector, seeds: Seeds<Address>) {
    this.#connector = connector;
    this.#seeds = seeds;
    this.#own = {
      connectToSentinel: connector.connectToSentinel.bind(connector),
      resolveMaster: connector.resolveMaster.bind(connector),
      disconnect: connector.disconnect.bind(connector),
    };
  }

  start(): void {
    this.#connector.connectToSentinel = (address, options) =>
      options ? this.#listenTo(address, options) : this.#connect(address);
    this.#connector.resolveMaster = async (sentinel) => {
      this.#followed = await this.#ask(sentinel);
      return this.#followed ? { ...this.#followed.address } : null;
    };
    this.#connector.disconnect = () => {
      for (const sentinel of this.#beingAsked) sentinel.disconnect();
      this.#own.disconnect();
    };
  }

  get #known(): Address[] {
    return [...this.#connector.sentinelIterator.sentinels];
  }

  #connect(address: Address, options?: RedisOptions): Redis {
    return this.#own.connectToSentinel(address, { ...options, disconnectTimeout: 0 }).on('error', ignore);
  }

  #listenTo(address: Address, options: RedisOptions): Redis {
    // With a limit, ioredis would give up the SUBSCRIBE for a Sentinel that is down at first.
    const listener = this.#connect(address, {
      ...options,
      maxRetriesPerRequest: null,
      commandTimeout: undefined,
    });
    let isHeard = false;
    listener.on('ready', () => {
      isHeard = true;
      if (this.#hasHadGap) this.#check();
    });
    return listener.on('reconnecting', () => {
      if (isHeard) this.#check();
      isHeard = false;
      this.#hasHadGap = true;
    });
  }

  async #check(): Promise<void> {
    const [asked, followed] = [this.#known, this.#followed];
    if (followed === undefined || !this.#connector.connecting) return;
    const answers = await Promise.all(asked.map((address) => this.#askAt(address)));
    // One that was down during a failover names the old master at first. One that names ours will tell if that changes.
    const masters = answers.flatMap((answer) =>
      answer && !(answer.epoch < followed.epoch) ? nameOf(answer.address) : [],
    );
    if (masters.length > 0 && !masters.includes(nameOf(followed.address))) this.#connector.disconnect();
    else if (this.#known.length > asked.length && this.#connector.connecting)
      await this.#connector.initFailoverDetector();
  }

  async #askAt(address: Address): Promise<Answer | undefined> {
    const sentinel = this.#connect(address);
    this.#beingAsked.add(sentinel);
    const answer = await this.#ask(sentinel).catch(() => undefined);
    this.#beingAsked.delete(sentinel);
    sentinel.disconnect();
    return answer;
  }

  async #ask(sentinel: Redis): Promise<Answer | undefined> {
    const [address, fields] = await Promise.all([
      this.#own.resolveMaster(sentinel),
      sentinel.call('sentinel', 'master', this.#connector.options.name).catch(() => []) as Promise<string[]>,
    ]);
    if (!address) return undefined;
    this.#seeds.learn(this.#known.slice(-MAX_REMEMBERED));
    return { address, epoch: Number(fields.find((_, at) => fields[at - 1] === 'config-epoch')) };
  }
}

function ignore(): void {}

function nameOf({ host, port }: Address): string {
  return `${host}:${port}`;
}
