// The steps that the write script takes.
import {
  type Expiry,
  endOf,
  type Hold,
  headerStart,
  type Increment,
  isTagId,
  type LeaseRequest,
  type NewEntry,
  toStoredForm,
} from '@tierfall/core';
import { leaseTTL } from './take-script.ts';

type LeaseOperation = 'renew' | 'release';

/** One step on one key. A `read` or a `take` goes as an edit only if it was queued between writes of its key. */
export interface Edit {
  readonly op:
    | 'write'
    | 'remove'
    | 'expire'
    | 'stale'
    | 'hold'
    | 'fill'
    | 'commit'
    | 'replace'
    | 'increment'
    | LeaseOperation
    | 'read'
    | 'take';
  /** The key's TTL, where 0 is for ever. */
  readonly px: number;
  /** The lease's token. For `expire` and `increment`, the caller's time. */
  readonly token: string;
  readonly data: string | Buffer;
}

export const REMOVE: Edit = { op: 'remove', px: 0, token: '', data: '' };

/** Removes a key that is never there. A server that is read-only, loading or refuses deletes does not pass. */
export const PROBE: Edit = { ...REMOVE };

export const READ: Edit = { ...REMOVE, op: 'read' };

/** Whether the loss of the edit could bring an older value back. A fill replaces only what was useless already. */
export function needsMark(edit: Edit): boolean {
  return (
    edit.op === 'expire' ||
    edit.op === 'stale' ||
    edit.op === 'replace' ||
    edit.op === 'increment' ||
    (edit !== PROBE && overwrites(edit))
  );
}

/** Whether the edit's effect is the same whatever the key held. */
export function overwrites({ op }: Edit): boolean {
  return op === 'write' || op === 'remove';
}

export function write(entry: NewEntry): Edit {
  return storing('write', entry, '');
}

/** A `fill` is a commit that may go without a message. */
export function commit(entry: NewEntry, token: string, mayBeQuiet = false): Edit {
  return storing(mayBeQuiet ? 'fill' : 'commit', entry, token);
}

export function replace(entry: NewEntry | undefined, token: string): Edit {
  return entry ? storing('replace', entry, token) : { ...REMOVE, op: 'replace', token };
}

export function expire(ttl: number): Edit {
  const now = Date.now();
  return {
    op: 'expire',
    px: toPX(ttl),
    token: String(now),
    data: headerStart({ expiresAt: now + ttl, stale: 0 }),
  };
}

export function makeStale(id: string, { at, word }: Expiry): Edit {
  return { op: 'stale', px: 0, token: '', data: `${at} ${word} ${isTagId(id) ? 'tag' : 'key'}` };
}

export function hold({ holder, ms, keptMs }: Hold): Edit {
  return { op: 'hold', px: 0, token: holder, data: `${ms} ${keptMs}` };
}

export function increment({ by, start, latestEnd }: Increment): Edit {
  const edit = storing('increment', start, String(Date.now()));
  return { ...edit, data: `${by} ${latestEnd === Infinity ? '-' : Math.ceil(latestEnd)} ${edit.data}` };
}

export function lease(op: LeaseOperation, token: string): Edit {
  return { op, px: 0, token, data: '' };
}

export function take(request: LeaseRequest): Edit {
  const { token, freshAt, takeOverFrom } = request;
  return { op: 'take', px: leaseTTL(request), token, data: `${freshAt} ${takeOverFrom}` };
}

function storing(op: Edit['op'], entry: NewEntry, token: string): Edit {
  return { op, px: toPX(endOf(entry) - Date.now()), token, data: toStoredForm(entry) };
}

function toPX(ms: number): number {
  return ms === Infinity ? 0 : Math.max(1, ms);
}
