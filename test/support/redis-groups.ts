import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from './ports.ts';
import { RedisServer, startRedis } from './redis.ts';
import { until } from './until.ts';

const SLOTS = 16_384;

export interface RedisCluster {
  readonly masters: RedisServer[];
  readonly nodes: string[];
  /** Adds a replica of a master, and waits until it has caught up. */
  addReplica(master: RedisServer): Promise<RedisServer>;
  /** Adds a master with no slots, and waits until all know each other. */
  addMaster(): Promise<RedisServer>;
  close(): Promise<unknown>;
}

/** Which of the three masters owns a slot at first. */
export function masterOfSlot(slot: number): number {
  return Math.floor((3 * slot) / SLOTS);
}

/** Three masters. */
export async function startCluster(...args: string[]): Promise<RedisCluster> {
  const startNode = (): Promise<RedisServer> => startClusterNode(args);
  const masters = await Promise.all([startNode(), startNode(), startNode()]);
  const all = [...masters];
  const meet = (node: RedisServer): Promise<unknown> =>
    Promise.all(masters.map(({ port }) => node.send('cluster', 'meet', '127.0.0.1', port)));

  for (const [index, master] of masters.entries()) {
    const slots = [...Array(SLOTS).keys()].filter((slot) => masterOfSlot(slot) === index);
    await master.send('cluster', 'addslots', ...slots);
    await master.send('cluster', 'set-config-epoch', index + 1);
  }
  await Promise.all(masters.map(meet));
  await Promise.all(masters.map(untilServing));

  async function addReplica(master: RedisServer): Promise<RedisServer> {
    const replica = await startNode();
    all.push(replica);
    await meet(replica);
    await until(async () => replica.send('cluster', 'replicate', await master.send('cluster', 'myid')));
    await untilReplicating(replica);
    for (const node of masters) await until(async () => /slave/.test(await node.send('cluster', 'nodes')));
    return replica;
  }

  async function addMaster(): Promise<RedisServer> {
    const added = await startNode();
    all.push(added);
    await meet(added);
    await untilServing(added);
    const id = await added.send('cluster', 'myid');
    for (const node of masters) await until(async () => (await node.send('cluster', 'nodes')).includes(id));
    return added;
  }
  const close = (): Promise<unknown> => Promise.all(all.map((node) => node.close()));
  return { masters, nodes: masters.map(({ address }) => address), addReplica, addMaster, close };
}

/** It owns every slot, so it looks like one server, and refuses a command whose keys lie in two slots. */
export async function startOneNodeCluster(...args: string[]): Promise<RedisServer> {
  const node = await startClusterNode(args);
  await node.send('cluster', 'addslots', ...Array(SLOTS).keys());
  await untilServing(node);
  return node;
}

function startClusterNode(args: string[]): Promise<RedisServer> {
  return startRedis('--cluster-enabled', 'yes', '--cluster-node-timeout', '2000', ...args);
}

function untilServing(node: RedisServer): Promise<unknown> {
  return until(async () => /state:ok/.test(await node.send('cluster', 'info')));
}

interface SentinelGroup {
  readonly master: RedisServer;
  readonly replica: RedisServer;
  readonly sentinels: RedisServer[];
  /** The `sentinel` option of a RedisAdapter. */
  readonly options: { name: string; sentinels: string[] };
  close(): Promise<unknown>;
}

/** A master, its replica, and Sentinels that know them and each other. */
export async function startSentinels(count = 3): Promise<SentinelGroup> {
  const master = await startRedis();
  const replica = await startRedis('--replicaof', '127.0.0.1', `${master.port}`);
  await untilReplicating(replica);
  const sentinels = await Promise.all(
    Array.from({ length: count }, () => startSentinel(master, Math.ceil(count / 2))),
  );
  for (const sentinel of sentinels) {
    await untilLinked(sentinel, count - 1);
    await until(async () => (await sentinel.send<unknown[]>('sentinel', 'replicas', 'main')).length === 1);
  }
  return {
    master,
    replica,
    sentinels,
    options: { name: 'main', sentinels: sentinels.map(({ address }) => address) },
    close: () => Promise.all([master, replica, ...sentinels].map((server) => server.close())),
  };
}

/** Waits until a Sentinel is connected to so many others. */
export function untilLinked(sentinel: RedisServer, others: number): Promise<unknown> {
  const isLinked = (fields: string[]): boolean => !fields.join().includes('disconnected');
  return until(
    async () =>
      (await sentinel.send<string[][]>('sentinel', 'sentinels', 'main')).filter(isLinked).length === others,
  );
}

export async function startSentinel(master: RedisServer, quorum: number): Promise<RedisServer> {
  const sentinel = new RedisServer(await freePort(), ['sentinel.conf', '--sentinel']);
  const lines = [
    `sentinel monitor main 127.0.0.1 ${master.port} ${quorum}`,
    'sentinel down-after-milliseconds main 1000',
    'sentinel failover-timeout main 2000',
  ];
  writeFileSync(join(sentinel.folder, 'sentinel.conf'), lines.join('\n'));
  return sentinel.start();
}

function untilReplicating(replica: RedisServer): Promise<unknown> {
  return until(async () => /master_link_status:up/.test(await replica.send('info', 'replication')));
}
