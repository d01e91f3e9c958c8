import { randomUUID } from 'node:crypto';
import { ErrorReply, PROBE_ID } from '@tierfall/core';
import type { Connection } from '../connection/connection.ts';
import { isCrossSlot } from '../connection/errors.ts';

/** The chance that so many keys all lie on one of two servers is 1 in 32,768. */
const TRIAL_KEYS = 16;

/** A server that is out of memory refuses SET, except in a script that has written already. */
const PUT = `for _, key in ipairs(KEYS) do redis.call('UNLINK', key) redis.call('SET', key, '', 'PX', 10000) end`;
const REMOVE = `return redis.call('UNLINK', unpack(KEYS))`;

type Finding = 'slots enforced' | 'routed by first key' | 'nothing';

/** What lies behind an address that looks like one server. See "Hidden shards" in docs/design.md. */
export class Sharding {
  /** Whether the keys of one command must share a slot. A server can begin to demand that at any time. */
  isHidden = false;
  readonly #start: string;
  #isSettled = false;

  constructor(prefix: string) {
    this.#start = prefix + PROBE_ID;
  }

  /** Rejects if no cache can work there. Each new connection asks, since a proxy may have got more servers. */
  async discover(connection: Connection): Promise<void> {
    if (this.#isSettled || connection.client.isCluster) return;
    const keys = Array.from({ length: TRIAL_KEYS }, () => `${this.#start}:${randomUUID()}`);
    const finding = await trial(connection, keys);
    if (finding === 'routed by first key') throw routedByFirstKey();
    if (finding !== 'slots enforced') return;
    this.isHidden = true;
    // If the address is really one node of a cluster, some of these reads reject with MOVED.
    await Promise.all(keys.map((key) => connection.send('mget', [key], '')));
    this.#isSettled = true;
  }
}

/** Writes the keys in one script, and looks where they went. */
async function trial(connection: Connection, keys: string[]): Promise<Finding> {
  const run = (script: string): Promise<number> =>
    connection.send('eval', [script, `${keys.length}`, ...keys], '');
  try {
    const [, found, removed] = await Promise.all([
      run(PUT),
      connection.send<unknown[]>('mget', keys, ''),
      run(REMOVE),
    ]);
    // A proxy that routes a script by its first key stores all keys on that key's server, where MGET misses some.
    // Eviction makes MGET miss too, but then fewer keys are removed. So does a lagging replica, but it lacks the first
    // key as well.
    const lieWithTheFirst = removed === keys.length && found[0] !== null;
    return lieWithTheFirst && found.includes(null) ? 'routed by first key' : 'nothing';
  } catch (error) {
    // The probe reports any other error.
    return isCrossSlot(error) ? 'slots enforced' : 'nothing';
  }
}

function routedByFirstKey(): ErrorReply {
  return new ErrorReply(
    'REFUSED',
    "this is a proxy that sends a script to its first key's server alone, as twemproxy does, so writes would be lost: " +
      'connect to a Redis server or a cluster',
  );
}
