import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** What the suite calls on an adapter and on a session. Writes may resolve to anything. */
export interface TestedSession {
  /** Resolves to the value, or to `undefined` on a miss. */
  get(key: string): Promise<unknown>;
  /** Stores a value. */
  set(key: string, value: unknown, ttl?: number | string): Promise<unknown>;
  /** Restarts an entry's time. A missing key stays missing. */
  setTTL(key: string, ttl: number | string): Promise<unknown>;
  /** Removes the entry, if there is one. */
  delete(key: string): Promise<unknown>;
  /** Waits for pending calls, and refuses later ones. */
  close(): Promise<unknown>;
}

/** The least that an adapter must have to be tested, or wrapped. */
export interface TestedAdapter extends TestedSession {
  /** Opens a scope for one request or job. */
  openSession(): Promise<TestedSession>;
}

/** Cases by name. Each gets a key that no other run has used, so a server may be shared and need not be empty. */
export type Cases<T = TestedSession> = Record<string, (cache: T, key: string) => Promise<void>>;

const LONGEST_WAIT_MS = 3000;

export async function assertExpires(cache: TestedSession, key: string): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  while ((await cache.get(key)) !== undefined) {
    assert.ok(performance.now() < deadline, `the entry is still there, ${LONGEST_WAIT_MS} ms after its time`);
    await sleep(10);
  }
}

/** Waits until the cache itself shows that `ms` have passed. */
export async function outlast(cache: TestedSession, key: string, ms: number): Promise<void> {
  await cache.set(`${key}:clock`, 'running', ms);
  await assertExpires(cache, `${key}:clock`);
}

/** The call must return a promise that rejects. Throwing at once would pass by a caller's `.catch`. */
export function assertRefused(call: Promise<unknown>, code: string): Promise<void> {
  return assert.rejects(call, { code });
}
