import { type Schema, tagIdOf } from '@tierfall/core';
import type { Terms } from '../write/encoded-value.ts';

/** A call's options, checked. */
export interface Plan extends Terms {
  readonly tagIds: string[] | undefined;
  readonly staleWhileRevalidate: number;
  readonly staleIfError: number;
  readonly loadTimeout: number | undefined;
  /** The age at which another call's load no longer holds this one. */
  readonly patience: number;
  readonly schema: Schema | undefined;
}

const DEFAULT_PATIENCE_MS = 60_000;

export function planOf(scope: string, options: Partial<Plan> & { tags?: unknown[] }): Plan {
  const { ttl, tags, jitter = 0, staleWhileRevalidate = 0, staleIfError = 0, loadTimeout, schema } = options;
  const tagIds = tags?.length ? Array.from(new Set(tags), (tag) => tagIdOf(scope, tag)) : undefined;
  const stale = Math.max(staleWhileRevalidate, staleIfError);
  const patience = loadTimeout ?? DEFAULT_PATIENCE_MS;
  return { ttl, stale, jitter, tagIds, staleWhileRevalidate, staleIfError, loadTimeout, patience, schema };
}
