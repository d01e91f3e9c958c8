// Reads the settings of a node-redis client, and gives them in the terms of ioredis.

import type { ConnectionOptions } from 'node:tls';
import { type Address, hasMethods, InvalidOptionError, isRecord, withSNI } from '@tierfall/core';
import type { ClusterOptions, RedisOptions } from 'ioredis';
import { clusterOptionsOf } from '../ioredis/settings.ts';
import { ASK_A_CLIENT_MS, ASK_A_SERVICE_MS, type CredentialSource, type Credentials } from './credentials.ts';
import { aURL } from './url.ts';

/** What `createClient` of node-redis 4 or later returns, or `createCluster` of 5 or later. */
export interface NodeRedisClient {
  /** Marks it as a node-redis client. */
  readonly isOpen: boolean;
}

interface Settings extends Credentials {
  readonly url?: string;
  readonly socket?: Omit<ConnectionOptions, 'socket'> & { tls?: boolean; family?: number };
  readonly database?: number;
  readonly name?: string;
  readonly keyPrefix?: string | Buffer;
  readonly credentialsProvider?: Provider;
}

interface ClusterSettings extends Pick<Settings, 'keyPrefix'> {
  readonly rootNodes: Settings[];
  readonly defaults?: Settings;
  readonly nodeAddressMap?: Record<string, Address> | ((address: string) => Address | undefined);
}

type Provider =
  | { credentials(): Promise<Credentials> }
  | { subscribe(listener: { onNext(): void; onError(): void }): Promise<[Credentials, { dispose(): void }]> };

/** With `cluster`, the settings are those of every node. */
interface Translation {
  readonly settings: RedisOptions;
  readonly cluster?: { nodes: Address[]; natMap: ClusterOptions['natMap'] };
  readonly credentials: CredentialSource;
}

export function isNodeRedis(value: unknown): boolean {
  return hasMethods(value, 'sendCommand') && typeof (value as NodeRedisClient).isOpen === 'boolean';
}

export function translate(client: NodeRedisClient): Translation {
  const { options } = client as { options?: Settings };
  const ofCluster = clusterOptionsOf(client) as ClusterSettings | undefined;
  if (ofCluster?.rootNodes) return translateCluster(ofCluster);
  if (isRecord(options)) return { settings: settingsIn(options), credentials: sourceIn(options) };
  throw new InvalidOptionError(
    'client does not show its settings, as a Sentinel client, a pool and a cluster of node-redis 4 do not: ' +
      'pass sentinel, url or cluster instead',
  );
}

function translateCluster({
  rootNodes,
  defaults = {},
  nodeAddressMap,
  keyPrefix,
}: ClusterSettings): Translation {
  const roots = rootNodes.map((root) =>
    settingsIn({ ...defaults, ...root, socket: { ...defaults.socket, ...root.socket } }),
  );
  const { host: _host, port: _port, ...settings } = roots[0] ?? {};
  const nodes = roots.map(({ host = 'localhost', port = 6379 }) => ({ host, port }));
  const natMap =
    typeof nodeAddressMap === 'function'
      ? (address: string) => nodeAddressMap(address) ?? null
      : nodeAddressMap;
  return {
    settings: { ...settings, keyPrefix: String(keyPrefix ?? '') },
    cluster: { nodes, natMap },
    credentials: sourceIn(defaults),
  };
}

function settingsIn({
  url,
  socket = {},
  username,
  password,
  database,
  name,
  keyPrefix,
}: Settings): RedisOptions {
  const { host, port, path, family, tls, ...tlsOptions } = socket;
  // A client has spread its URL over the other settings, and the root node of a cluster has not.
  const { secure, ...fromURL } = url && !host && !path ? aURL(url, 'the url of client') : { secure: false };
  const own = { host, port, path, family, username, password, db: database, connectionName: name };
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const settings: RedisOptions = {
    ...fromURL,
    ...Object.fromEntries(given),
    keyPrefix: String(keyPrefix ?? ''),
  };
  // A signal or a timeout is meant for the client's own socket.
  const ours = { ...tlsOptions, signal: undefined, timeout: undefined };
  return tls || secure ? { ...settings, tls: withSNI(ours, settings.host) } : settings;
}

/**
 * Given a fixed password, node-redis wraps it in a provider of its own, which may not see a later change. So once the
 * password in the options has changed, that wins over the provider.
 */
function sourceIn(settings: Settings): CredentialSource {
  const { credentialsProvider: provider, password: firstPassword } = settings;
  const isUsersProvider = provider !== undefined && !firstPassword;
  const ask = (): Credentials | Promise<Credentials> => {
    const { username, password } = settings;
    const hasNewPassword = password !== firstPassword;
    return provider && !hasNewPassword ? askProvider(provider) : { username, password };
  };
  return { ask, pause: isUsersProvider ? ASK_A_SERVICE_MS : ASK_A_CLIENT_MS };
}

async function askProvider(provider: Provider): Promise<Credentials> {
  if ('credentials' in provider) return provider.credentials();
  const [credentials, subscription] = await provider.subscribe({ onNext() {}, onError() {} });
  subscription.dispose();
  return credentials;
}
