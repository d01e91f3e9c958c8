import { anyTagIdOf, InvalidOptionError, kindOf, readDuration, type Schema, tagIdOf } from '@tierfall/core';
import type { Terms } from '../write/encoded-value.ts';

/** An option that is a function of the loaded value and its key. */
export type FromValue = (value: unknown, key: string) => unknown;

/** A call's options, checked. */
export interface Plan extends Terms {
  /** The scope of its tags. */
  readonly scope: string;
  /** With `tagsOf`, only the tag with no name: see `LateTags`. */
  readonly tagIds: string[] | undefined;
  readonly ttlOf: FromValue | undefined;
  readonly tagsOf: FromValue | undefined;
  readonly force: boolean;
  readonly staleWhileRevalidate: number;
  readonly staleIfError: number;
  readonly loadTimeout: number | undefined;
  /** The age at which another call's load no longer holds this one. */
  readonly takeoverAfterMs: number;
  readonly schema: Schema | undefined;
}

export type PlanOptions = Partial<Omit<Plan, 'ttl'>> & {
  ttl?: number | FromValue | undefined;
  tags?: unknown[] | FromValue;
};

const DEFAULT_TAKEOVER_MS = 60_000;

export function planOf(scope: string, options: PlanOptions): Plan {
  const { ttl, tags, jitter = 0, staleWhileRevalidate = 0, staleIfError = 0, loadTimeout, schema } = options;
  return {
    scope,
    ttl: typeof ttl === 'function' ? undefined : ttl,
    ttlOf: typeof ttl === 'function' ? ttl : undefined,
    tagIds: typeof tags === 'function' ? [anyTagIdOf(scope)] : tagIdsOf(scope, tags),
    tagsOf: typeof tags === 'function' ? tags : undefined,
    force: options.force ?? false,
    stale: Math.max(staleWhileRevalidate, staleIfError),
    jitter,
    staleWhileRevalidate,
    staleIfError,
    loadTimeout,
    takeoverAfterMs: loadTimeout ?? DEFAULT_TAKEOVER_MS,
    schema,
  };
}

export function dependsOnValue({ ttlOf, tagsOf }: Plan): boolean {
  return ttlOf !== undefined || tagsOf !== undefined;
}

/** The plan for one loaded value. Its `ttl` is 0 if the value is not to be stored. */
export function planFor(plan: Plan, value: unknown, key: string): Plan {
  if (!dependsOnValue(plan)) return plan;
  const { scope, ttlOf, tagsOf } = plan;
  const [ttl, tags] = [ttlOf?.(value, key), tagsOf?.(value, key)];
  if (tagsOf && !Array.isArray(tags)) {
    throw new InvalidOptionError(`the tags function gave ${kindOf(tags)}: return an array of strings`);
  }
  return {
    ...plan,
    ttl: ttl === undefined ? plan.ttl : Math.max(0, readDuration(ttl, 'the result of the ttl function')),
    tagIds: tagsOf ? tagIdsOf(scope, tags as unknown[]) : plan.tagIds,
    ttlOf: undefined,
    tagsOf: undefined,
  };
}

function tagIdsOf(scope: string, tags: unknown[] | undefined): string[] | undefined {
  return tags?.length ? Array.from(new Set(tags), (tag) => tagIdOf(scope, tag)) : undefined;
}
