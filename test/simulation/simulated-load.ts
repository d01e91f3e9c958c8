// One call of `getOrSet`: its options, its loader, and what the checks are told of them.
import type { CacheView, GetOrSetOptions } from '@tierfall/multicache';
import type { Model } from './model.ts';
import type { Load, Progress } from './progress.ts';

/** The most by which two clocks disagree. */
export const MAX_SKEW_MS = 10_000;
export const LASTING_MS = 60_000;
const STALE_MS = 500;
const STALE_IF_ERROR_MS = 4000;
const SOFT_TIMEOUT_MS = 60;
const ABORT_AFTER_MS = 80;

export type LoadMode = 'plain' | 'forced' | 'from the value';

/** The options that protect a database. Each comes with `staleIfError`. */
export const GUARDS = ['staleIfError', 'softTimeout', 'refreshAhead', 'reload', 'signal'] as const;

export interface LoadTerms {
  readonly gives?: 'a value' | 'nothing' | 'an error';
  readonly loadTimeout?: number | undefined;
  readonly guard?: (typeof GUARDS)[number] | undefined;
  /** Whether the loader loads another key first. */
  readonly nests?: boolean;
}

export interface LoadSpec extends LoadTerms {
  readonly key: string;
  readonly tag: string | undefined;
  readonly ttl: number;
  readonly loadMs: number;
  readonly mode: LoadMode;
}

/** The process that makes the call. */
interface Maker extends Pick<Load, 'cache' | 'hasMemory' | 'hearsWrites' | 'isInner'> {
  readonly id: number;
  readonly view: CacheView;
  readonly model: Model;
  readonly progress: Progress;
  /** Throws if the value is one that was deleted. */
  judgePrevious(value: unknown): void;
  loadAnother(): Promise<unknown>;
}

class LoaderFailure extends Error {}

/** For how long some process may still take an entry with a short TTL for fresh or stale. Zero for a lasting one. */
export function perishesIn(ttl: number): number {
  return ttl < LASTING_MS ? ttl + STALE_IF_ERROR_MS + MAX_SKEW_MS : 0;
}

/** For how long after an expiry the call may be given the entry. */
export function windowOf({ guard }: LoadTerms): number {
  return guard ? STALE_IF_ERROR_MS : STALE_MS;
}

export function listedTagOf({ mode, tag }: LoadSpec): string | undefined {
  return mode === 'from the value' ? undefined : tag;
}

/** Whether the key may rightly be loaded again after this call. */
export function mayEndValue({ mode, loadTimeout, guard, ttl }: LoadSpec): boolean {
  return mode === 'forced' || loadTimeout !== undefined || guard === 'signal' || ttl < LASTING_MS;
}

/** Resolves to nothing where the call fails as it should. */
export async function simulateLoad(maker: Maker, spec: LoadSpec): Promise<unknown> {
  const { cache, view, progress } = maker;
  const { key, loadTimeout } = spec;
  const [startedAt, controller, endCall] = [
    performance.now(),
    new AbortController(),
    progress.noteCaller(cache, key),
  ];
  if (spec.guard === 'signal') setTimeout(() => controller.abort(), ABORT_AFTER_MS);
  try {
    return await view.getOrSet(key, () => runLoader(maker, spec), optionsFor(maker, spec, controller.signal));
  } catch (error) {
    if (error instanceof LoaderFailure || (controller.signal.aborted && error === controller.signal.reason))
      return;
    if ((error as { code?: string }).code !== 'LOAD_TIMEOUT') throw error;
    const waited = performance.now() - startedAt;
    if (waited < (loadTimeout ?? Infinity)) throw new Error(`early timeout: after ${waited} ms`);
  } finally {
    endCall();
  }
}

function optionsFor(maker: Maker, spec: LoadSpec, signal: AbortSignal): GetOrSetOptions<string | undefined> {
  const { tag, ttl, mode, loadTimeout, guard } = spec;
  const tags = tag ? [tag] : [];
  const reload = (previous: string): Promise<string | undefined> => {
    maker.judgePrevious(previous);
    return runLoader(maker, spec);
  };
  return {
    ...(mode === 'from the value' ? { ttl: () => ttl, tags: () => tags } : { ttl, tags }),
    force: mode === 'forced',
    loadTimeout,
    staleWhileRevalidate: guard === 'staleIfError' || guard === 'softTimeout' ? 0 : STALE_MS,
    ...(guard && { staleIfError: STALE_IF_ERROR_MS }),
    ...(guard === 'softTimeout' && { softTimeout: SOFT_TIMEOUT_MS }),
    ...(guard === 'refreshAhead' && { refreshAhead: Math.min(ttl - 1, 150) }),
    ...(guard === 'reload' && { reload }),
    ...(guard === 'signal' && { signal }),
  };
}

async function runLoader(maker: Maker, spec: LoadSpec): Promise<string | undefined> {
  const { id, model, progress, cache, hasMemory, hearsWrites, isInner } = maker;
  const { key, tag, ttl, loadMs, mode, loadTimeout, gives = 'a value' } = spec;
  const value = model.made({ key, tag, madeAt: model.step(), lateFrom: id });
  const isLasting = gives === 'a value' && ttl >= LASTING_MS;
  const [listedTag, hasTimeout] = [listedTagOf(spec), loadTimeout !== undefined];
  const load = {
    cache,
    hasMemory,
    hearsWrites,
    isInner,
    key,
    tag,
    listedTag,
    ms: loadMs,
    hasTimeout,
    isLasting,
  };
  const endLoad = progress.noteLoad(load, mode === 'forced');
  if (spec.nests && !mayEndValue(spec)) await maker.loadAnother();
  await new Promise((resolve) => setTimeout(resolve, loadMs));
  endLoad();
  if (gives === 'an error') throw new LoaderFailure();
  return gives === 'a value' ? value : undefined;
}
