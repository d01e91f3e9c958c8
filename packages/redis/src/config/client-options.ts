// By default ioredis queues calls for a dead server, resends unanswered ones and reconnects by itself.
// We turn all that off: a client serves for one connection, and the store's circuit breaker makes the next.
import type { StoreSettings } from '@tierfall/core';
import type { Cluster, ClusterOptions, Redis, RedisOptions } from 'ioredis';
import type { Credentials } from './credentials.ts';

export type Client = Redis | Cluster;

const SENTINEL_RETRY_MS = 1000;

export function serverOverrides(settings: RedisOptions, remote: StoreSettings): RedisOptions {
  return {
    ...nodeOverrides(settings),
    lazyConnect: true,
    enableOfflineQueue: false,
    retryStrategy: null,
    sentinelRetryStrategy: () => null,
    sentinelCommandTimeout: remote.timeout,
    // A master that the Sentinels have replaced goes on taking writes for some seconds.
    failoverDetector: true,
    sentinelReconnectStrategy: (attempts) => Math.min(50 * attempts, SENTINEL_RETRY_MS),
    sentinelUsername: userFor(settings.sentinelUsername, settings.sentinelPassword),
  };
}

export function clusterOverrides(settings: RedisOptions, remote: StoreSettings): ClusterOptions {
  return {
    redisOptions: nodeOverrides(settings),
    keyPrefix: '',
    lazyConnect: true,
    // Each node connects on first use, and holds its first commands until then.
    enableOfflineQueue: true,
    // The ready check asks one node, which may be the only frozen one. Our own probe finds a cluster that is down.
    enableReadyCheck: false,
    enableAutoPipelining: false,
    scaleReads: 'master',
    shardedSubscribers: false,
    clusterRetryStrategy: null,
    clusterNodeRetryStrategy: null,
    retryDelayOnFailover: 0,
    retryDelayOnClusterDown: 0,
    retryDelayOnTryAgain: 2,
    slotsRefreshTimeout: 2 * remote.timeout,
  };
}

function nodeOverrides(settings: RedisOptions): RedisOptions {
  return {
    ...settings,
    username: userFor(settings.username, settings.password),
    protocol: 2,
    replyMapping: 'legacy',
    stringNumbers: false,
    keyPrefix: '',
    // The ready check prints a warning when INFO is forbidden. Our own probe finds a server that is still loading.
    enableReadyCheck: false,
    enableAutoPipelining: false,
    autoResendUnfulfilledCommands: false,
    reconnectOnError: null,
    maintNotifications: 'disabled',
    disableClientInfo: true,
    // The timeouts of ioredis also fire when our own event loop stalls. `Watchdog` discounts such stalls.
    connectTimeout: 0,
    commandTimeout: undefined,
    socketTimeout: undefined,
    disconnectTimeout: 0,
  };
}

/** The client, and each duplicate of it, logs in with these when it connects. */
export function setCredentials(client: Redis, { username, password, isDefault }: Credentials = {}): void {
  if (isDefault && 'hasOwnPassword' in client.options) return;
  if (password) Object.assign(client.options, { username: userFor(username, password), password });
}

/** Flags a node whose password differs from its cluster's. The flag is an option, so duplicates inherit it. */
export function noteOwnPassword(node: Redis, cluster: Cluster): void {
  const { password } = node.options;
  if (password && password !== cluster.options.redisOptions?.password)
    Object.assign(node.options, { hasOwnPassword: true });
}

/** With a password alone, ioredis prints a warning when the server needs none. */
function userFor(username: string | undefined, password: string | undefined): string | undefined {
  return username || (password ? 'default' : undefined);
}
