import type { MultiCacheAdapter } from '@tierfall/multicache';
import { keyFor } from '../keys.ts';
import { type Build, readBuild } from './build.ts';
import { Entries, type NextHandlerOptions } from './entries.ts';
import { readBuildCopy, readPrerendered } from './prerendered.ts';
import { drift, localNow } from './revalidations.ts';

/** What Next.js calls on its `cacheHandler`. It makes one or more for each request. */
export interface NextCacheHandler {
  /** Resolves to the page, route, image or fetched data, or to `null`. */
  // biome-ignore lint/suspicious/noExplicitAny: each version of Next.js has a type of its own for the value
  get(key: string, context: object): Promise<{ value: any; lastModified: number } | null>;
  /** Stores what was rendered or fetched, unless one of its tags was revalidated meanwhile. */
  set(key: string, value: object | null, context: object): Promise<void>;
  /** Makes the tags' entries misses, or with `durations` stale, for every instance. */
  revalidateTag(tags: string | string[], durations?: { expire?: number }): Promise<void>;
  /** Does nothing: a handler keeps no entries of its own. */
  resetRequestCache(): void;
}

/** In seconds. */
interface Lifetime {
  revalidate: number | false;
  expire?: number;
}

/** The parts of Next.js's values and contexts that matter here. */
interface Value {
  headers?: Record<string, unknown>;
  revalidate?: number;
}
interface Context {
  kind?: string;
  isFallback?: boolean;
  fetchCache?: boolean;
  tags?: string[];
  softTags?: string[];
  revalidate?: number | false;
  cacheControl?: Lifetime;
}

interface Item {
  value: Value | null;
  lastModified: number;
  cacheControl?: Lifetime | undefined;
}

const TAGS_HEADER = 'x-next-cache-tags';
/** Bounds the starts that a handler notes. Most last one request, but the one for images lasts as long as the process. */
const MAX_STARTS = 1000;

/**
 * Makes the class for `cacheHandler` in next.config, which keeps pages, routes, images and fetched data.
 *
 * @example
 * export default createCacheHandler(cache);
 */
export function createCacheHandler(
  cache: MultiCacheAdapter,
  options?: NextHandlerOptions,
): new (context: {
  serverDistDir?: string;
}) => NextCacheHandler {
  const entries = new Entries('createCacheHandler', cache, options);
  const builds = new Map<string, Build>();
  /**
   * The stale pages that `get` has given out. When the refresh fails, Next.js passes that same page to `set`. Stored as a
   * new render, it would be younger than its revalidation, and so fresh.
   */
  const outdated = new WeakSet<object>();

  async function standInFor(
    build: Build,
    shelf: string,
    key: string,
    context: Context,
  ): Promise<Item | undefined> {
    const needed = await readPrerendered(build, key, context);
    if (needed || !entries.servesBuildCopies) return needed;
    const copy: Item | undefined = await readBuildCopy(build, key, context);
    if (!copy || (await entries.knowsOfNewer(shelf, keyFor(key), tagsOfPage(copy.value) ?? [], build.madeAt)))
      return undefined;
    return build.takesLifetimes ? asStalePage(copy) : copy;
  }

  return class TierfallCacheHandler implements NextCacheHandler {
    readonly #serverDistDir: string;
    readonly #madeAt = localNow();
    /** Next.js does not tell when a render began. It was after this handler's first answer for the key. */
    readonly #starts = new Map<string, number>();

    constructor(context: { serverDistDir?: string }) {
      this.#serverDistDir = context?.serverDistDir ?? '.next/server';
    }

    async get(key: string, context: Context): Promise<Item | null> {
      const shelf = this.#shelfFor(context);
      if (!shelf) return null;
      const readersTags = [...(context.tags ?? []), ...(context.softTags ?? [])];
      const found = await entries.get<Item>(shelf, keyFor(key), readersTags);
      if (!this.#starts.has(key) && this.#starts.size < MAX_STARTS) this.#starts.set(key, localNow());
      const stored = found && { ...found.value, lastModified: found.value.lastModified + drift() };
      if (stored && !found.isStale) return stored;

      const build = isPage(context) && this.#build();
      if (!build) return stored ? asStaleData(stored, context) : null;
      const item =
        stored && build.takesLifetimes ? asStalePage(stored) : await standInFor(build, shelf, key, context);
      if (item?.value) outdated.add(item.value);
      return item ?? null;
    }

    async set(key: string, value: Value | null, context: Context): Promise<void> {
      const shelf = this.#shelfFor(context);
      if (!shelf || (value && outdated.has(value))) return;
      const { cacheControl } = context;
      await entries.set<Item>(shelf, keyFor(key), {
        value: { value, lastModified: Date.now(), cacheControl },
        tags: tagsOfPage(value) ?? context.tags ?? [],
        // One handler serves all images of a process, and no revalidation concerns them.
        startedAt: context.kind === 'IMAGE' ? localNow() : (this.#starts.get(key) ?? this.#madeAt),
        expire: cacheControl?.expire,
      });
    }

    revalidateTag(tags: string | string[], durations?: { expire?: number }): Promise<void> {
      return entries.revalidate([tags].flat(), durations);
    }

    resetRequestCache(): void {}

    /** A page names the scripts of its build. Data and images outlast a build, as in Next.js's own cache. */
    #shelfFor(context: Context): string | undefined {
      if (!isPage(context)) return context.kind === 'IMAGE' ? 'images' : 'data';
      const build = this.#build();
      return build && `pages.${build.id}`;
    }

    #build(): Build | undefined {
      try {
        if (!builds.has(this.#serverDistDir)) builds.set(this.#serverDistDir, readBuild(this.#serverDistDir));
      } catch (error) {
        entries.report(error);
      }
      return builds.get(this.#serverDistDir);
    }
  };
}

function tagsOfPage(page: Value | null): string[] | undefined {
  const list = page?.headers?.[TAGS_HEADER];
  return typeof list === 'string' ? [list] : undefined;
}

/** The response of a route handler counts as a page. */
function isPage({ kind, fetchCache }: Context): boolean {
  return !fetchCache && kind !== 'FETCH' && kind !== 'IMAGE';
}

/** Next.js takes data for stale only when it is older than its `revalidate`, so this dates it back. */
function asStaleData(item: Item, context: Context): Item {
  const revalidate = context.revalidate || item.value?.revalidate || 0;
  return { ...item, lastModified: Math.min(item.lastModified, localNow() - (revalidate + 1) * 1000) };
}

/** Makes the page over a second old, with a lifetime of one second. Age alone does nothing under `revalidate: false`. */
function asStalePage(item: Item): Item {
  const lastModified = Math.min(item.lastModified, localNow() - 1001);
  return { ...item, lastModified, cacheControl: { ...item.cacheControl, revalidate: 1 } };
}
