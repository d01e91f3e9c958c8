import { backgroundTimer, ErrorReply, isTimeout, PROBE_ID, TierError, within } from '@tierfall/core';
import type { Cluster, Redis } from 'ioredis';
import { addNode, catchAsking, noteOwnPassword, setCredentials } from './client.ts';
import { CLUSTER_NODES, importersIn, ownersIn } from './cluster-layout.ts';
import { Connection, type Server } from './connection.ts';
import { connectionClosed, fromClientError } from './errors.ts';
import { KeyOnEach } from './key-on-each.ts';
import { Lane } from './lane.ts';
import { slotsOf } from './slots.ts';

/** A master that is silent for no longer than this has only stalled. Its links to the others hold, with their messages. */
const STALL_MS = 3000;

/** A connection to each master of a cluster. One that fails takes only its own slots along, until none is left. */
export class ClusterConnection extends Connection {
  readonly #cluster: Cluster;
  readonly #timeout: number;
  /** The slots that the cache's keys can lie in. */
  readonly #slots: number[];
  readonly #lanes = new Map<Server, Lane>();
  readonly #errors = new Map<Server, Error>();
  /** A slot stays with its failed master. The successor may lack writes, so it takes a new connection to reach that. */
  readonly #lostSlots = new Map<number, Server>();
  /** What each node last complained of. ioredis rejects its commands with no more than "Connection is closed". */
  readonly #complaints = new Map<Server, TierError>();
  readonly #probeKey: string;
  readonly #probeKeys: KeyOnEach;
  /** Each closes the socket to a node that is no longer in the table. */
  readonly #lingering = new Set<() => void>();
  #servers: Server[] | undefined;
  #lossyFrom = Infinity;

  constructor(cluster: Cluster, timeout: number, prefix: string) {
    super(cluster, timeout);
    this.#cluster = cluster;
    this.#timeout = timeout;
    this.#slots = slotsOf(prefix);
    this.#probeKey = prefix + PROBE_ID;
    this.#probeKeys = new KeyOnEach(this, this.#probeKey);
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

  /** The table of slots is only corrected by a redirection, and a scan meets none. So each master is asked. */
  override async serversToScan(): Promise<Server[]> {
    const ask = async (server: Server): Promise<string[]> => {
      const [nodes, slots] = await Promise.all([
        this.sendTo<Buffer>(server, 'eval', [CLUSTER_NODES, '0']).catch((error) => {
          if (!(error instanceof ErrorReply)) throw error;
        }),
        this.sendTo<unknown[]>(server, 'cluster', ['slots']),
      ]);
      const slot = this.#slots.length === 1 ? this.#slots[0] : undefined;
      const owners = ownersIn(slots, slot);
      return [...owners.values(), ...importersIn(String(nodes ?? ''), slot, owners)];
    };
    const addresses = new Set((await Promise.all(this.liveServers.map(ask))).flat());
    const named = [...addresses].map((address) => addNode(this.#cluster, address));
    return [...this.liveServers, ...named.filter((server) => !this.servers.includes(server))];
  }

  /** Such a master has hardly any slots, and may be about to leave. No redirection would tell of that. */
  override async ping(server: Server): Promise<void> {
    await super.ping(server);
    this.#cluster.refreshSlotsCache();
  }

  /** A read of one of its keys is redirected once that has moved, and the table is then read again. */
  override async checkSlotsOn(server: Server): Promise<void> {
    await this.lull.end();
    const [suffix] = this.servers.length > 1 ? this.#probeKeys.suffixesOn(server) : [];
    if (suffix !== undefined) await this.send('mget', [this.#probeKey + suffix], server).catch(() => {});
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
    this.#lossyFrom = Math.min(this.#lossyFrom, performance.now() + (isSilent ? STALL_MS : 0));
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
      const bytesRead = (): number => this.nodeOf(server)?.stream?.bytesRead ?? 0;
      lane = new Lane(this.#timeout, (error) => this.lose(server, error), bytesRead);
      this.#lanes.set(server, lane);
    }
    return lane;
  }

  protected override rejectAll(error: Error): void {
    super.rejectAll(error);
    for (const lane of this.#lanes.values()) lane.rejectAll(error);
  }

  protected override checkSockets(): void {
    for (const server of this.liveServers)
      if (this.nodeOf(server)?.stream?.readable === false) this.#onNodeEnd(server);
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

  /** ioredis hangs up on a node that has no slots, even with requests under way. Those get the time to be answered. */
  #watchEnd(node: Redis): void {
    const server = nameOf(node);
    const hangUp = node.disconnect.bind(node);
    let isDropped = false;
    node.on('end', () => isDropped || this.#onNodeEnd(server));
    node.disconnect = (isBroken): void => {
      isDropped = !isBroken && !this.errorOn(server);
      if (isDropped && node.status !== 'wait') this.#linger(node, hangUp);
      else hangUp(isBroken);
    };
  }

  #linger(node: Redis, hangUp: () => void): void {
    // At its end, ioredis 5 would forget any newer client of the same node.
    node.removeAllListeners('end');
    const end = (): unknown => this.#lingering.delete(end) && hangUp();
    this.#lingering.add(end);
    backgroundTimer(this.#timeout, end);
  }

  #onNodeEnd(server: Server): void {
    const lane = this.#lanes.get(server);
    if (lane === undefined || this.errorOn(server)) return;
    if (lane.isIdle && this.events?.idleClosed) this.events.idleClosed();
    else this.lose(server, connectionClosed());
  }
}

/** As ioredis names a node in its table of slots. */
function nameOf({ options }: Redis): Server {
  return `${options.host}:${options.port}`;
}
