import {
  epochIdOf,
  InvalidOptionError,
  kindOf,
  readDuration,
  type Schema,
  type Tokens,
  tagIdOf,
  warnOnce,
} from '@tierfall/core';
import type { Terms } from '../write/encoded-value.ts';

/** An option that is a function of the loaded value and its key. */
export type FromValue = (value: unknown, key: string) => unknown;

type Reload = (previous: unknown, signal: AbortSignal) => unknown;

/** A call's options, checked. */
export interface Plan extends Terms {
  /** The scope of its tags. */
  readonly scope: string;
  /** With `tagsOf`, the invalidation epoch comes first, and no listed tag: see `LateTags`. */
  readonly tagIds: string[] | undefined;
  readonly ttlOf: FromValue | undefined;
  readonly tagsOf: FromValue | undefined;
  readonly force: boolean;
  readonly staleWhileRevalidate: number;
  readonly staleIfError: number;
  readonly refreshAhead: number;
  /** Absent where the cache's own option holds. */
  readonly backoff: boolean | undefined;
  /** Likewise. */
  readonly verify: number | undefined;
  readonly reload: Reload | undefined;
  readonly signal: AbortSignal | undefined;
  readonly softTimeout: number | undefined;
  readonly loadTimeout: number | undefined;
  /** The age at which this call stops waiting for another call's load, and takes its lease over. */
  readonly takeoverAfterMs: number;
  readonly schema: Schema | undefined;
}

export type PlanOptions = Partial<Omit<Plan, 'ttl'>> & {
  ttl?: number | FromValue | undefined;
  tags?: unknown[] | FromValue;
};

const DEFAULT_TAKEOVER_MS = 60_000;
/** An entry with this many tags passes none on to its replacement, since each tag adds a read to every hit. */
const MAX_KEPT_TAGS = 100;

export function planOf(scope: string, options: PlanOptions): Plan {
  const { ttl, tags, jitter = 0, staleWhileRevalidate = 0, staleIfError = 0, loadTimeout, schema } = options;
  return {
    scope,
    ttl: typeof ttl === 'function' ? undefined : ttl,
    ttlOf: typeof ttl === 'function' ? ttl : undefined,
    tagIds: typeof tags === 'function' ? [epochIdOf(scope)] : tagIdsOf(scope, tags),
    tagsOf: typeof tags === 'function' ? tags : undefined,
    force: options.force ?? false,
    stale: Math.max(staleWhileRevalidate, staleIfError),
    jitter,
    staleWhileRevalidate,
    staleIfError,
    refreshAhead: options.refreshAhead ?? 0,
    backoff: options.backoff,
    verify: options.verify,
    reload: options.reload,
    signal: options.signal,
    softTimeout: options.softTimeout,
    loadTimeout,
    takeoverAfterMs: loadTimeout ?? DEFAULT_TAKEOVER_MS,
    schema,
  };
}

/** Whether the call lists tags, which are then known before any value is. */
export function namesTags(plan: Plan): plan is Plan & { tagIds: string[] } {
  return plan.tagIds !== undefined && plan.tagsOf === undefined;
}

/**
 * Whether the call may use an entry with these tokens. Not if the entry lacks a tag that the call lists: that tag may
 * have been invalidated since. Two exceptions are served with a warning: an entry with no tags, which may have been
 * `set` for this very call, and one with `MAX_KEPT_TAGS` or more, or calls that each list a new tag would always load.
 */
export function isServedBy(plan: Plan, tokens: Tokens | undefined): boolean {
  if (!namesTags(plan) || holdsAll(tokens ?? [], plan.tagIds)) return true;
  if (tokens !== undefined && tokens.length < MAX_KEPT_TAGS) return false;
  const trouble = 'A call was given an entry that lacks one of its tags, so deleteByTag will not remove that';
  warnOnce('TIERFALL_MISSING_TAG', `${trouble}: pass the same tags wherever the key is set or loaded`);
  return true;
}

function holdsAll(tokens: Tokens, tagIds: string[]): boolean {
  if (tagIds.every((tagId, at) => tokens[at]?.[0] === tagId)) return true;
  const held = new Set(tokens.map(([tagId]) => tagId));
  return tagIds.every((tagId) => held.has(tagId));
}

/**
 * The plan for replacing an entry. The new one keeps the old one's tags, or else two calls that list different tags would
 * replace each other's entries for ever.
 */
export function keepingTags(plan: Plan, tokens: Tokens = []): Plan {
  if (!namesTags(plan) || tokens.length >= MAX_KEPT_TAGS) return plan;
  const tagIds = [...new Set([...plan.tagIds, ...tokens.map(([tagId]) => tagId)])];
  return tagIds.length === plan.tagIds.length ? plan : { ...plan, tagIds };
}

/** The plan for a version's entry, which also has the tag of all versions. */
export function inFamily(plan: Plan, familyId: string): Plan {
  return { ...plan, tagIds: [...(plan.tagIds ?? []), familyId] };
}

/** The plan of a call that no entry may answer. */
export function withoutEntries(plan: Plan): Plan {
  return {
    ...plan,
    stale: 0,
    staleWhileRevalidate: 0,
    staleIfError: 0,
    refreshAhead: 0,
    softTimeout: undefined,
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
