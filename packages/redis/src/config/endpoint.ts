import type { ConnectionOptions } from 'node:tls';
import {
  type Address,
  aFunction,
  aListOf,
  anAddress,
  aText,
  aTLSOptions,
  type Checked,
  expecting,
  formatAddress,
  hasMethods,
  InvalidOptionError,
  isRecord,
  readOptions,
  type StoreSettings,
  withSNI,
} from '@tierfall/core';
import { Cluster, type ClusterNode, Redis, type RedisOptions } from 'ioredis';
import { startupNodesOf } from '../ioredis/cluster.ts';
import { databaseOf } from '../ioredis/settings.ts';
import { type Client, clusterOverrides, serverOverrides } from './client-options.ts';
import {
  ASK_A_CLIENT_MS,
  type CredentialSource,
  type Credentials,
  type RedisCredentials,
  sourceFromCallback,
} from './credentials.ts';
import { isNodeRedis, type NodeRedisClient, translate } from './node-redis.ts';
import { rememberingNodes, rememberingSentinels } from './seeds.ts';
import { aURL, type ServerURL } from './url.ts';

/** A `Redis` or `Cluster` of ioredis 5 or 6, or of iovalkey. */
export interface RedisClient {
  /** Its settings, which are copied. */
  readonly options: object;
  /** Marks it as an ioredis client. */
  duplicate(): unknown;
}

/** How to find a master through its Sentinels. */
export interface SentinelOptions {
  /** The name under which the Sentinels know the master. */
  name: string;
  /** Each as `host:port`. The port defaults to 26379. */
  sentinels: readonly (string | Address)[];
  /** The ACL user on the master. */
  username?: string | undefined;
  /** The password on the master. */
  password?: string | undefined;
  /** The database. Default: 0. */
  db?: number | undefined;
  /** The ACL user on the Sentinels. */
  sentinelUsername?: string | undefined;
  /** The password on the Sentinels. */
  sentinelPassword?: string | undefined;
}

/** How to reach a Redis Cluster. */
export interface ClusterOptions {
  /** Any of the cluster's nodes. The others are discovered. */
  nodes: readonly (string | Address)[];
  /** The ACL user, on every node. */
  username?: string | undefined;
  /** That user's password. */
  password?: string | undefined;
}

/** Give exactly one of `url`, `client`, `sentinel` and `cluster`. */
export interface EndpointOptions {
  /** `redis://user:password@host:port/db`, `rediss://…` for TLS, or `unix:///path/to/socket`. */
  url?: string | undefined;
  /** A client of ioredis, iovalkey or node-redis. The adapter connects with its settings, and leaves it alone. */
  client?: RedisClient | NodeRedisClient | undefined;
  /** A master that Sentinels watch. The tier follows its failovers. */
  sentinel?: SentinelOptions | undefined;
  /** A Redis Cluster, or just a list of some of its nodes. */
  cluster?: ClusterOptions | ClusterOptions['nodes'] | undefined;
  /** Turns TLS on, with these options for `tls.connect`, such as `ca`. */
  tls?: ConnectionOptions | undefined;
  /**
   * For a password that changes or lapses. It is asked for each new connection, and again for those that are open.
   *
   * @example
   * credentials: async () => ({ username: 'app', password: (await readFile('/run/secrets/redis', 'utf8')).trim() })
   */
  credentials?: (() => RedisCredentials | Promise<RedisCredentials>) | undefined;
}

/** Where a tier is, and how to make a fresh, unconnected client for it. */
export interface Endpoint {
  readonly name: string;
  readonly db: number;
  /** The `keyPrefix` of the user's client, which goes before our own prefix. */
  readonly keyPrefix: string;
  /** The user that the settings name. */
  readonly username: string | undefined;
  /** Absent where they never change. */
  readonly credentials?: CredentialSource;
  readonly isCluster: boolean;
  newClient(): Client;
}

const CREDENTIALS = { username: aText, password: aText };
const SENTINEL_CHECKS = {
  name: aText,
  sentinels: aListOf(anAddress(26379)),
  ...CREDENTIALS,
  db: expecting<number>('a whole number', (value) => Number.isSafeInteger(value) && (value as number) >= 0),
  sentinelUsername: aText,
  sentinelPassword: aText,
};
const CLUSTER_CHECKS = { nodes: aListOf(anAddress(6379)), ...CREDENTIALS };

export const ENDPOINT_CHECKS = {
  url: aURL,
  client: expecting<Client | NodeRedisClient>(
    'an ioredis client, or one of iovalkey or node-redis',
    (value) => hasMethods(value, 'duplicate', 'callBuffer') || isNodeRedis(value),
  ),
  sentinel: (value: unknown, name: string) => readOptions(name, value, SENTINEL_CHECKS),
  cluster: (value: unknown, name: string) =>
    readOptions(name, Array.isArray(value) ? { nodes: value } : value, CLUSTER_CHECKS),
  tls: aTLSOptions,
  credentials: aFunction<() => unknown>(),
};

export function endpointOf(options: Checked<typeof ENDPOINT_CHECKS>, remote: StoreSettings): Endpoint {
  const endpoint = fixedEndpointOf(options, remote);
  const { credentials } = options;
  return credentials
    ? { ...endpoint, credentials: sourceFromCallback(credentials, endpoint.username) }
    : endpoint;
}

function fixedEndpointOf(options: Checked<typeof ENDPOINT_CHECKS>, remote: StoreSettings): Endpoint {
  const { url, client, sentinel, cluster, tls } = options;
  const ways = (['url', 'client', 'sentinel', 'cluster'] as const).filter((way) => options[way]);
  if (ways.length !== 1) {
    const given = ways.join(' and ') || 'none (one that is undefined counts as left out)';
    throw new InvalidOptionError(
      `RedisAdapter takes one of url, client, sentinel and cluster, and got ${given}`,
    );
  }
  if (url) return serverEndpoint(fromURL(url, tls), remote);
  if (sentinel) return serverEndpoint(fromSentinel(sentinel, tls), remote);
  if (!client) {
    const { nodes, ...credentials } = cluster ?? {};
    if (!nodes) throw new InvalidOptionError('cluster has no nodes: pass { nodes: ["host:port"] }');
    const settings = { ...credentials, tls: tls && withSNI(tls, nodes[0]?.host) };
    return clusterEndpoint(
      nodes,
      settings,
      (seeds) => new Cluster(seeds, clusterOverrides(settings, remote)),
    );
  }
  if (tls) throw new InvalidOptionError('tls cannot go with client: set it on the client');
  return isNodeRedis(client)
    ? fromNodeRedis(client as NodeRedisClient, remote)
    : fromClient(client as Client, remote);
}

function fromURL({ secure, ...server }: ServerURL, tls: ConnectionOptions | undefined): RedisOptions {
  return secure || tls ? { ...server, tls: withSNI(tls, server.host) } : server;
}

function fromSentinel(
  sentinel: Checked<typeof SENTINEL_CHECKS>,
  tls: ConnectionOptions | undefined,
): RedisOptions {
  if (!sentinel.name || !sentinel.sentinels) {
    throw new InvalidOptionError(
      'sentinel is incomplete: pass { name: "mymaster", sentinels: ["host:port"] }',
    );
  }
  return tls ? { ...sentinel, tls, sentinelTLS: tls, enableTLSForSentinelMode: true } : sentinel;
}

/** A frozen connection must be replaced, and that cannot be done to the user's own. So we duplicate it. */
function fromClient(client: Client, remote: StoreSettings): Endpoint {
  const settingsNow = (): RedisOptions =>
    (client.isCluster ? (client as Cluster).options.redisOptions : (client as Redis).options) ?? {};
  const ask = (): Credentials => {
    const { username, password } = settingsNow();
    return { username, password, isDefault: true };
  };
  const credentials = { ask, pause: ASK_A_CLIENT_MS };
  if (client.isCluster) {
    const cluster = client as Cluster;
    const nodes = startupNodesOf(cluster);
    if (nodes.length === 0)
      throw new InvalidOptionError('client knows no node of its cluster: pass cluster instead');
    const settings = { ...settingsNow(), keyPrefix: cluster.options.keyPrefix };
    const make = (seeds: ClusterNode[]): Cluster =>
      cluster.duplicate(seeds, clusterOverrides(settingsNow(), remote));
    return { ...clusterEndpoint(nodes, settings, make), credentials };
  }
  const redis = client as Redis;
  const db = databaseOf(redis);
  const make = (seeds?: RedisOptions): Redis =>
    redis.duplicate(serverOverrides({ ...settingsNow(), db, ...seeds }, remote));
  return { ...serverEndpoint({ ...settingsNow(), db }, remote, make), credentials };
}

function fromNodeRedis(client: NodeRedisClient, remote: StoreSettings): Endpoint {
  const { settings, cluster, credentials } = translate(client);
  if (!cluster) return { ...serverEndpoint(settings, remote), credentials };
  const { nodes, natMap } = cluster;
  const make = (seeds: ClusterNode[]): Cluster =>
    new Cluster(seeds, { ...clusterOverrides(settings, remote), natMap });
  return { ...clusterEndpoint(nodes, settings, make), credentials };
}

function serverEndpoint(
  settings: RedisOptions,
  remote: StoreSettings,
  make = (seeds?: RedisOptions): Redis => new Redis(serverOverrides({ ...settings, ...seeds }, remote)),
): Endpoint {
  const { host = 'localhost', port = 6379, path, sentinels, db = 0, keyPrefix = '', username } = settings;
  const place = sentinels ? `sentinel:${settings.name}` : (path ?? formatAddress({ host, port }));
  const newClient = sentinels
    ? rememberingSentinels(sentinels, (seeds) => make({ sentinels: seeds }))
    : () => make();
  return { name: db === 0 ? place : `${place}/${db}`, db, keyPrefix, username, isCluster: false, newClient };
}

function clusterEndpoint(
  nodes: ClusterNode[],
  settings: RedisOptions,
  make: (seeds: ClusterNode[]) => Cluster,
): Endpoint {
  const newClient = rememberingNodes(nodes, make);
  const { keyPrefix = '', username } = settings;
  const addresses = nodes.map((node) =>
    isRecord(node)
      ? formatAddress({ host: '127.0.0.1', port: 6379, ...node })
      : URL.parse(String(node))?.host || String(node).replace(/^.*@/, ''),
  );
  return { name: `cluster:${addresses.sort()[0]}`, db: 0, keyPrefix, username, isCluster: true, newClient };
}
