import { createHash } from 'node:crypto';
import { type Backend, nameOf, newToken, type Origin } from '@tierfall/core';

/** Names a cache in its messages: a token, a dot, and a digest of the tiers on which it tells of each write. */
export function newOrigin(backends: Backend[]): Origin {
  const names = backends.filter(({ store }) => store.broadcast).map(nameOf);
  return `${newToken()}.${createHash('sha256').update(JSON.stringify(names)).digest('base64url').slice(0, 6)}`;
}

/** Whether a message comes from version 0.1.0, or from an adapter that is used without a cache. */
export function lacksDigest(origin: Origin): boolean {
  return !origin.includes('.');
}

/** Whether two caches tell of their writes on the same tiers. An origin that `lacksDigest` matches none. */
export function areAlike(own: Origin, other: Origin): boolean {
  return other.endsWith(own.slice(own.indexOf('.')));
}
