import { InvalidOptionError, loadPeer } from '@tierfall/core';
import type * as mongodb from 'mongodb';

/** Gives each connection of the store its client. */
export interface Clients {
  open(): mongodb.MongoClient;
  /** Makes a request, once that leaves room in the client's pool. */
  inTurn<T>(request: () => Promise<T>): Promise<T>;
  close(client: mongodb.MongoClient): unknown;
}

/** Requests come in batches, so more connections would only make each of them slower, and the server's other work too. */
const OWN_OPTIONS = {
  minPoolSize: 0,
  maxPoolSize: 3,
  retryReads: false,
  retryWrites: false,
  serverMonitoringMode: 'poll',
} as const;

const borrowed = new WeakMap<object, Clients>();

/** All adapters on a user's client take a quarter of its pool at most, with the requests that they have given up. */
export function borrowing(given: object): Clients {
  const client = given as mongodb.MongoClient & { topology?: object; s?: { hasBeenClosed?: boolean } };
  if (typeof client.db !== 'function' || !client.options)
    throw new InvalidOptionError('client must be a MongoClient, and no Db or Collection');
  const waiting: (() => void)[] = [];
  let room = Math.max(1, Math.floor((client.options.maxPoolSize || Infinity) / 4));

  async function inTurn<T>(request: () => Promise<T>): Promise<T> {
    if (room-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      // A request would open it again, and keep the process alive.
      if (client.s?.hasBeenClosed && !client.topology) throw new Error('the client has been closed');
      return await request();
    } finally {
      room++;
      waiting.shift()?.();
    }
  }
  const clients = borrowed.get(client) ?? { open: () => client, inTurn, close: () => {} };
  borrowed.set(client, clients);
  return clients;
}

/** No message quotes the URL, or the library's own complaint of it: it may hold a password. */
export function connectingTo(url: unknown): Clients {
  const { MongoClient } = loadPeer<typeof mongodb>('MongoAdapter', 'mongodb', import.meta.url);
  const open = (): mongodb.MongoClient => new MongoClient(forPrimary(url as string), OWN_OPTIONS);
  try {
    open();
  } catch {
    throw new InvalidOptionError(
      'url must be of the form mongodb://user:password@host:27017/database, with the password percent-encoded',
    );
  }
  return { open, inTurn: (request) => request(), close: (client) => client.close() };
}

/** The client would wait for a secondary before it counts as connected. */
function forPrimary(url: string): string {
  const [start, query] = url.split(/\?(.*)/s) as [string, string?];
  const kept = query?.split('&').filter((one) => !/^(readPreference(Tags)?|maxStalenessSeconds)=/i.test(one));
  return kept?.length ? `${start}?${kept.join('&')}` : start;
}
