import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  defaultCodec,
  encodeValue,
  type NewEntry,
  newEntry,
  type Store,
  scopeOf,
  type Tokens,
} from '@tierfall/core';

/** Two processes' stores on one server, and a scope that no other run has used. */
export interface Pair {
  readonly one: Store;
  readonly other: Store;
  readonly scope: string;
  /** An id in that scope. */
  readonly id: string;
}

export type StoreCases = Record<string, (pair: Pair) => Promise<void>>;

export const MINUTE = 60_000;
const LONGEST_WAIT_MS = 5000;

export function pairOf(one: Store, other: Store, name: string): Pair {
  const scope = scopeOf('', name);
  return { one, other, scope, id: `${scope}key` };
}

export function entryOf(value: unknown, ttl = MINUTE, stale = 0, tokens?: Tokens): NewEntry {
  return newEntry(encodeValue(defaultCodec, '', value), ttl, Infinity, stale, tokens);
}

/** An entry that is past its time, and within its stale window. */
export function staleEntryOf(value: unknown): NewEntry {
  return { ...entryOf(value, 1, MINUTE), expiresAt: Date.now() - 1000 };
}

export async function valueOn(store: Store, id: string): Promise<unknown> {
  return (await store.read(id))?.value(id, defaultCodec);
}

export function valuesOn(store: Store, ids: string[]): Promise<unknown[]> {
  return Promise.all(ids.map((id) => valueOn(store, id)));
}

export function idsIn(scope: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${scope}key ${index}`);
}

/** Gives each id itself for a value. */
export function writeAll(store: Store, ids: string[]): Promise<unknown> {
  return Promise.all(ids.map((id) => store.write(id, entryOf(id))));
}

export async function allOf<T>(pages: AsyncIterable<T[]> | Iterable<T[]>): Promise<T[]> {
  const items: T[] = [];
  for await (const page of pages) for (const item of page) items.push(item);
  return items;
}

export async function eventually(condition: () => Promise<boolean>, failure: string): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  while (!(await condition())) {
    assert.ok(performance.now() < deadline, failure);
    await sleep(5);
  }
}
