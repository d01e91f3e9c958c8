// What each write and each lease call makes of the item that it finds.
import {
  endOf,
  headerStart,
  isFresh,
  LEASE_GRACE_MS,
  LEASE_MS,
  type Lifetime,
  type NewEntry,
  StoredEntry,
  toStoredForm,
} from '@tierfall/core';
import type { Item } from './item.ts';

export interface NewItem extends Item {
  readonly keepUntil: number;
}

export interface Edit {
  /** Whether it applies to an id that has no item. */
  readonly creates: boolean;
  /** Returns nothing to decline. It runs again if another process changes the item first. */
  apply(item: Item): NewItem | undefined;
}

export function write(entry: NewEntry): Edit {
  return { creates: true, apply: () => holding(entry) };
}

export function expire(ttl: number): Edit {
  const now = Date.now();
  const renewed: Lifetime = { expiresAt: now + ttl, stale: 0 };
  const apply: Edit['apply'] = (item) => {
    const lifetime = lifetimeOf(item);
    if (!item.stored || !lifetime || !isFresh(lifetime, now)) return item.lease && withoutLease(item);
    const rest = item.stored.subarray(headerStart(lifetime).length);
    return { stored: Buffer.concat([Buffer.from(headerStart(renewed)), rest]), keepUntil: endOf(renewed) };
  };
  return { creates: false, apply };
}

export function take(token: string, onHeld: (holder: string) => void): Edit {
  const apply: Edit['apply'] = (item) => {
    if (item.lease === undefined || item.lease.until <= Date.now()) return withLease(item, token);
    onHeld(item.lease.token);
    return undefined;
  };
  return { creates: true, apply };
}

export function renew(token: string): Edit {
  return asHolder(token, (item) => withLease(item, token));
}

export function commit(token: string, entry: NewEntry): Edit {
  return asHolder(token, () => holding(entry));
}

export function release(token: string): Edit {
  return asHolder(token, withoutLease);
}

function asHolder(token: string, change: (item: Item) => NewItem): Edit {
  return { creates: false, apply: (item) => (item.lease?.token === token ? change(item) : undefined) };
}

function holding(entry: NewEntry): NewItem {
  const stored = toStoredForm(entry);
  return { stored: typeof stored === 'string' ? Buffer.from(stored) : stored, keepUntil: endOf(entry) };
}

function withLease(item: Item, token: string): NewItem {
  const now = Date.now();
  const { stored, keepUntil } = withoutLease(item);
  const lease = { token, until: now + LEASE_MS };
  return { stored, lease, keepUntil: Math.max(keepUntil, now + LEASE_GRACE_MS) };
}

function withoutLease(item: Item): NewItem {
  const lifetime = lifetimeOf(item);
  return lifetime ? { stored: item.stored, keepUntil: endOf(lifetime) } : { keepUntil: 0 };
}

/** A damaged entry counts as none, so that a loader can replace it. */
function lifetimeOf({ stored }: Item): Lifetime | undefined {
  try {
    return stored && new StoredEntry(stored);
  } catch {
    return undefined;
  }
}
