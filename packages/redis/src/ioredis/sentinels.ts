import { hasMethods } from '@tierfall/core';
import type { Redis, RedisOptions, SentinelAddress } from 'ioredis';
import { nameOfNode } from './cluster.ts';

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

/**
 * Makes the client miss no failover, and tells `learn` of the Sentinels that it finds. The user's client may have a `Connector`
 * of its own, and a later ioredis another. Such a client follows failovers as ioredis does.
 */
export function watchSentinels(client: Redis, learn: (sentinels: Address[]) => void): boolean {
  const connector: Connector = Reflect.get(client, 'connector');
  const isKnown =
    hasMethods(connector, 'connectToSentinel', 'resolveMaster', 'initFailoverDetector', 'disconnect') &&
    Array.isArray(connector.sentinelIterator?.sentinels) &&
    typeof connector.connecting === 'boolean';
  if (isKnown) new SentinelWatch(connector, learn).start();
  return isKnown;
}

/**
 * A Sentinel announces a failover only once. So whenever the connection to a Sentinel is lost or restored, this asks
 * all of them who the master is now. That also finds the Sentinels that have joined since.
 */
class SentinelWatch {
  readonly #connector: Connector;
  /** The connector's own methods, which `start` replaces. */
  readonly #own: Pick<Connector, 'connectToSentinel' | 'resolveMaster' | 'disconnect'>;
  readonly #learn: (sentinels: Address[]) => void;
  readonly #beingAsked = new Set<Redis>();
  /** The answer that the client has followed. */
  #followed: Answer | undefined;
  #hasHadGap = false;

  constructor(connector: Connector, learn: (sentinels: Address[]) => void) {
    this.#connector = connector;
    this.#learn = learn;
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
    // Ignore a Sentinel with an older epoch: it was down during a failover, and still names the old master. Stay
    // connected if any other names our master, since that Sentinel will announce a change.
    const masters = answers.flatMap((answer) =>
      answer && !(answer.epoch < followed.epoch) ? nameOfNode(answer.address) : [],
    );
    if (masters.length > 0 && !masters.includes(nameOfNode(followed.address))) this.#connector.disconnect();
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
    this.#learn(this.#known.slice(-MAX_REMEMBERED));
    return { address, epoch: Number(fields.find((_, at) => fields[at - 1] === 'config-epoch')) };
  }
}

function ignore(): void {}
