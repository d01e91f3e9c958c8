// The edits: for each store call, a function from the current item to the next one.

import { defaultCodec } from '../../codec/codec.ts';
import {
  type Expiry,
  endOf,
  isFresh,
  type Lifetime,
  type NewEntry,
  type Tokens,
} from '../../format/entry.ts';
import { madeStale } from '../../format/expiry.ts';
import { type Hold, withHold } from '../../format/holds.ts';
import type { Item } from '../../format/item.ts';
import { headerStart, StoredEntry, toStoredForm } from '../../format/stored-form.ts';
import { LEASE_GRACE_MS, LEASE_MS, type LeaseAnswer, type LeaseRequest } from '../../port/leases.ts';

export interface NewItem extends Item {
  readonly keepUntil: number;
}

export interface Edit {
  /** Whether it applies to an id that has no item. */
  readonly creates: boolean;
  /**
   * True for a fill, or a change of only the lease. If such an edit fails or lands late, the stored entry is still
   * valid.
   */
  readonly keepsEntry?: boolean;
  /** Whether it is made under a lease. If such an edit fails, its caller decides whether the entry must go. */
  readonly isLeased?: boolean;
  /** Whether it is a plain `set`. */
  readonly isWrite?: boolean;
  /** Returns nothing to decline. It runs again if another process changes the item first. Leases go by `leaseTime`. */
  apply(item: Item, leaseTime: number): NewItem | undefined;
}

/** A load that has lost this many swaps for a lease counts it as held, or it would starve on a key whose leases come and go. */
const MAX_TRIES_FOR_A_LOAD = 4;

export const NOTHING: NewItem = { keepUntil: 0 };

export const REMOVE: Edit = { creates: false, apply: () => NOTHING };

/** Stores the item as it is. It gets a new version, so any swap that is still on its way fails. */
export const REWRITE: Edit = {
  creates: false,
  keepsEntry: true,
  apply: (item) => ({
    ...item,
    keepUntil: Math.max(withoutLease(item).keepUntil, Date.now() + LEASE_GRACE_MS),
  }),
};

/** Whether the id must be deleted if the edit fails, so that nobody reads the value that it was meant to change. */
export function mustNotLeaveEntry({ keepsEntry, isLeased }: Edit): boolean {
  return !keepsEntry && !isLeased;
}

export function read(onRead: (item: Item) => void): Edit {
  return { creates: false, keepsEntry: true, apply: (item) => void onRead(item) };
}

export function write(entry: NewEntry): Edit {
  return { creates: true, isWrite: true, apply: () => holding(entry) };
}

export function expire(ttl: number, onRenewed: (tokens: Tokens | undefined) => void): Edit {
  const now = Date.now();
  const renewed: Lifetime = { expiresAt: now + ttl, stale: 0 };
  const apply: Edit['apply'] = (item) => {
    const entry = entryOf(item);
    if (!item.stored || !entry || !isFresh(entry, now)) return item.lease && withoutLease(item);
    onRenewed(entry.tokens);
    const rest = item.stored.subarray(headerStart(entry).length);
    return { stored: Buffer.concat([Buffer.from(headerStart(renewed)), rest]), keepUntil: endOf(renewed) };
  };
  return { creates: false, apply };
}

export function makeStale(id: string, expiry: Expiry): Edit {
  const apply: Edit['apply'] = (item) => {
    const entry = entryOf(item);
    const lifetime = entry && madeStale(id, entry, expiry);
    if (!entry || !lifetime || endOf(lifetime) <= expiry.at) return NOTHING;
    return holding({ ...lifetime, ttl: 0, tokens: entry.tokens, encoded: entry.encoded(defaultCodec) });
  };
  return { creates: false, apply };
}

export function hold(request: Hold): Edit {
  const apply: Edit['apply'] = (item, leaseTime) => {
    const record = withHold(entryOf(item), request, leaseTime);
    return record ? { ...holding(record), keepUntil: Date.now() + record.ttl + record.stale } : NOTHING;
  };
  // With `keepsEntry`, a failure never deletes the record, which may have other processes' holds.
  return { creates: request.ms > 0, keepsEntry: true, apply };
}

export function take(
  { token, freshAt, takeOverFrom }: LeaseRequest,
  onAnswer: (answer: LeaseAnswer) => void,
): Edit {
  let triesLeft = freshAt === Infinity ? Infinity : MAX_TRIES_FOR_A_LOAD;
  const apply: Edit['apply'] = (item, leaseTime) => {
    const { stored, lease } = item;
    const found = entryOf(item);
    const isHeld = lease !== undefined && lease.until > leaseTime && lease.token !== takeOverFrom;
    const taker = triesLeft-- > 0 ? token : '';
    const holder = found && isFresh(found, freshAt) ? undefined : isHeld ? lease.token : taker;
    onAnswer({ holder, entry: () => stored && new StoredEntry(stored) });
    return holder === token ? withLease(item, token, leaseTime) : undefined;
  };
  return { creates: true, keepsEntry: true, apply };
}

export function renew(token: string): Edit {
  return { ...asHolder(token, (item, leaseTime) => withLease(item, token, leaseTime)), keepsEntry: true };
}

export function commit(token: string, entry: NewEntry): Edit {
  return { ...replace(token, entry), keepsEntry: true };
}

export function replace(token: string, entry: NewEntry | undefined): Edit {
  return asHolder(token, () => (entry ? holding(entry) : NOTHING));
}

export function release(token: string): Edit {
  return { ...asHolder(token, withoutLease), keepsEntry: true };
}

function asHolder(token: string, change: Edit['apply']): Edit {
  return {
    creates: false,
    isLeased: true,
    apply: (item, leaseTime) => (item.lease?.token === token ? change(item, leaseTime) : undefined),
  };
}

function holding(entry: NewEntry): NewItem {
  const stored = toStoredForm(entry);
  return { stored: typeof stored === 'string' ? Buffer.from(stored) : stored, keepUntil: endOf(entry) };
}

function withLease(item: Item, token: string, leaseTime: number): NewItem {
  const { stored, keepUntil } = withoutLease(item);
  const lease = { token, until: leaseTime + LEASE_MS };
  return { stored, lease, keepUntil: Math.max(keepUntil, Date.now() + LEASE_GRACE_MS) };
}

function withoutLease(item: Item): NewItem {
  const entry = entryOf(item);
  return entry ? { stored: item.stored, keepUntil: endOf(entry) } : NOTHING;
}

/** A damaged entry counts as none, so that a loader can replace it. */
function entryOf({ stored }: Item): StoredEntry | undefined {
  try {
    return stored && new StoredEntry(stored);
  } catch {
    return undefined;
  }
}
