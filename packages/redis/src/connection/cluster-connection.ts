import { backgroundTimer, isTimeout, Lane, type StoreSettings, TierError, within } from '@tierfall/core';
import type { Cluster, Redis } from 'ioredis';
import { noteOwnPassword, setCredentials } from '../config/client-options.ts';
import { addNode, catchAsking, deferHangUp, nameOfNode } from '../ioredis/cluster.ts';
import { socketOf } from '../ioredis/socket.ts';
import { Connection, type Server } from './connection.ts';
import { connectionClosed, fromClientError } from './errors.ts';
import { slotsOf } from './slots.ts';

/** A connection to each master of a cluster. One that fails takes only its own slots along, until none is left. */
export class ClusterConnection extends Connection {
  readonly #cluster: Cluster;
  readonly #timeout: number;
  readonly #stallMs: number;
  /** The slots that the cache's keys can lie in. */
  readonly #slots: number[];
  readonly #lanes = new Map<Server, Lane>();
  readonly #errors = new Map<Server, Error>();
  /** The slots of failed masters. A promoted replica may lack writes, so only a new connection may reach it. */
  readonly #lostSlots = new Map<number, Server>();
  /** What each node last complained of. ioredis rejects its commands with no more than "Connection is closed". */
  readonly #complaints = new Map<Server, TierError>();
  /** Each closes the socket to a node that is no longer in the table. */
  readonly #lingering = new Set<() => void>();
  #servers: Server[] | undefined;
  #lossyFrom = Infinity;

  constructor(cluster: Cluster, { timeout, timing }: StoreSettings, prefix: string) {
    super(cluster, timeout);
    this.#cluster = cluster;
    this.#timeout = timeout;
    this.#stallMs = timing.masterStallMs;
    this.#slots = slotsOf(prefix);
    cluster.on('+node', (node: Redis) => {
      catchAsking(node);
      noteOwnPassword(node, cluster);
      setCredentials(node, this.credentials);
      node.on('error', (error) => this.#complaints.set(nameOf(node), fromClientError(error)));
      this.#watchEnd(node);
    });
    cluster.on('refresh', () => this.#onRefresh());
  }

  override get servers(): Server[] {
    this.#servers ??= [...new Set(this.#slots.map((slot) => this.serverOf(slot)))];
    return this.#servers;
  }

  /** ElastiCache Serverless shows itself as a cluster of one master. */
  override get mayHideShards(): boolean {
    return this.servers.length === 1 && this.#slots.length > 1;
  }

  override get partialOutage(): Error | undefined {
    return this.error ? undefined : this.#errors.values().next().value;
  }

  override get mayHaveLostMessages(): boolean {
    return performance.now() >= this.#lossyFrom;
  }

  override serverOf(slot: number): Server {
    return this.#lostSlots.get(slot) ?? this.#cluster.slots[slot]?.[0] ?? '';
  }

  override nodeOf(server: Server): Redis | undefined {
    return this.#cluster.nodes().find((node) => nameOf(node) === server);
  }

  override errorOn(server: Server): Error | undefined {
    return this.error ?? this.#errors.get(server);
  }

  /** Only a master with hardly any slots is pinged. No redirection would tell if it left, so reread the slots. */
  override async ping(server: Server): Promise<void> {
    await super.ping(server);
    this.#cluster.refreshSlotsCache();
  }

  /** The one slot that the cache's keys lie in, if its prefix has a hash tag. */
  get onlySlot(): number | undefined {
    return this.#slots.length === 1 ? this.#slots[0] : undefined;
  }

  /** Makes a master known that no request has been redirected to yet. */
  addServer(address: string): Server {
    return addNode(this.#cluster, address);
  }

  override checkSockets(): void {
    for (const server of this.liveServers)
      if (socketOf(this.nodeOf(server))?.readable === false) this.#onNodeEnd(server);
  }

  override close(error: Error): void {
    super.close(error);
    for (const hangUp of this.#lingering) hangUp();
  }

  override lose(server: Server, cause: Error): void {
    if (this.errorOn(server)) return;
    const error = this.#complaints.get(server) ?? cause;
    this.#errors.set(server, error);
    const isSilent = isTimeout(error);
    this.#lossyFrom = Math.min(this.#lossyFrom, performance.now() + (isSilent ? this.#stallMs : 0));
    for (const slot of this.#slots) if (this.serverOf(slot) === server) this.#lostSlots.set(slot, server);
    if (this.liveServers.length === 0) this.fail(error);
    this.nodeOf(server)?.disconnect();
    this.laneTo(server).rejectAll(error);
    this.events?.serverLost?.();
  }

  /** Once one master has answered, the others get as long again as that took, and at least the timeout. */
  protected override async connect(): Promise<void> {
    const startedAt = performance.now();
    await this.#cluster.connect();
    const pings = new Map(this.servers.map((server) => [server, this.#ping(server)]));
    await Promise.any(pings.values());
    const limit = Math.max(this.#timeout, Math.ceil(performance.now() - startedAt));
    const waits = [...pings].map(([server, ping]) =>
      within(limit, ping).catch((error) => this.lose(server, error)),
    );
    await Promise.all(waits);
  }

  protected override nodes(): Redis[] {
    return this.#cluster.nodes();
  }

  protected override laneTo(server: Server): Lane {
    let lane = this.#lanes.get(server);
    if (lane === undefined) {
      lane = new Lane(this.#timeout, {
        translate: fromClientError,
        onFailure: (error) => this.lose(server, error),
        bytesRead: () => socketOf(this.nodeOf(server))?.bytesRead ?? 0,
      });
      this.#lanes.set(server, lane);
    }
    return lane;
  }

  protected override rejectAll(error: Error): void {
    super.rejectAll(error);
    for (const lane of this.#lanes.values()) lane.rejectAll(error);
  }

  async #ping(server: Server): Promise<void> {
    try {
      const node = this.nodeOf(server);
      if (node === undefined) throw new TierError('UNREACHABLE', 'a slot of the cluster has no master');
      await this.laneTo(server).watch(node.ping(), Infinity);
    } catch (error) {
      this.lose(server, fromClientError(error));
      throw error;
    }
  }

  /** A master that has gone from the table may have lacked writes, and a subscription on it may soon hear nothing. */
  #onRefresh(): void {
    const before = this.#servers ?? [];
    this.#servers = undefined;
    if (before.some((server) => !this.servers.includes(server))) this.events?.serverLost?.();
  }

  /** A node that has lost its slots gets the time to answer the requests that are under way. */
  #watchEnd(node: Redis): void {
    const server = nameOf(node);
    deferHangUp(node, {
      isInService: () => !this.errorOn(server),
      onEnd: () => this.#onNodeEnd(server),
      hangUpLater: (hangUp) => {
        const end = (): unknown => this.#lingering.delete(end) && hangUp();
        this.#lingering.add(end);
        backgroundTimer(this.#timeout, end);
      },
    });
  }

  #onNodeEnd(server: Server): void {
    const lane = this.#lanes.get(server);
    if (lane === undefined || this.errorOn(server)) return;
    if (lane.isIdle && this.events?.idleClosed) this.events.idleClosed();
    else this.lose(server, connectionClosed());
  }
}

function nameOf({ options }: Redis): Server {
  return nameOfNode(options);
}
