import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** The build of an application that this process serves. */
export interface Build {
  /** Its `.next` folder. */
  readonly distDir: string;
  /** The same in all instances of one build, and in no other. */
  readonly id: string;
  /** When it was made, by the wall clock. */
  readonly madeAt: number;
  /** After how many seconds each prerendered page must no longer be served, by its path. */
  readonly expiries: ReadonlyMap<string, number | undefined>;
  /** From 16.4 on, Next.js takes a page's lifetime from the handler, which needs that to make a page stale. */
  readonly takesLifetimes: boolean;
  /** From 16.3 on, a visitor waits for an expired page to be rendered anew. Before, they get that page meanwhile. */
  readonly waitsForExpired: boolean;
  /** Before 16.4, a miss of a page with `dynamicParams = false` is a 404. These are their paths. */
  readonly lostOnMiss: ReadonlySet<string>;
  /** The paths that the Pages Router did not find during the build. Next.js takes their miss for a lasting 404. */
  readonly notFound: ReadonlySet<string>;
}

interface PrerenderManifest {
  routes: Record<string, { srcRoute: string; initialExpireSeconds?: number }>;
  dynamicRoutes: Record<string, { fallback: unknown; fallbackExpire?: number }>;
  notFoundRoutes: string[];
}

/** `serverDistDir` is `.next/server`. Throws if no build lies there. */
export function readBuild(serverDistDir: string): Build {
  const distDir = resolve(serverDistDir, '..');
  // By default all builds that have a deployment id get the same BUILD_ID. Next.js puts that id into the environment.
  const parts = [readFileSync(join(distDir, 'BUILD_ID'), 'utf8').trim(), process.env.NEXT_DEPLOYMENT_ID];
  const [major = 0, minor = 0] = versionOfNext(distDir).split('.').map(Number);
  const isFrom16 = (least: number): boolean => major > 16 || (major === 16 && minor >= least);
  const isRecent = isFrom16(4);
  const manifest: PrerenderManifest = JSON.parse(
    readFileSync(join(distDir, 'prerender-manifest.json'), 'utf8'),
  );
  return {
    distDir,
    id: parts.filter(Boolean).join('.'),
    madeAt: statSync(join(distDir, 'BUILD_ID')).mtimeMs,
    expiries: new Map(
      Object.entries({ ...manifest.dynamicRoutes, ...manifest.routes }).map(([path, route]) => [
        asInKey(path),
        'srcRoute' in route ? route.initialExpireSeconds : route.fallbackExpire,
      ]),
    ),
    takesLifetimes: isRecent,
    waitsForExpired: isFrom16(3),
    lostOnMiss: new Set(isRecent ? [] : pathsWithNoFallback(manifest).map(asInKey)),
    notFound: new Set(manifest.notFoundRoutes.map(asInKey)),
  };
}

function versionOfNext(folder: string): string {
  try {
    return createRequire(join(folder, 'any.js'))('next/package.json').version;
  } catch {
    return '';
  }
}

function pathsWithNoFallback({ routes, dynamicRoutes }: PrerenderManifest): string[] {
  return Object.entries(routes)
    .filter(([, { srcRoute }]) => dynamicRoutes[srcRoute]?.fallback === false)
    .map(([path]) => path);
}

function asInKey(path: string): string {
  return path === '/' ? '/index' : path;
}
