// The files that `next build` has rendered. They are no tier: if a cache has been emptied, nobody can tell which of them
// were revalidated. They are read where Next.js would answer a miss with a wrong page, a 404 or an error, and
// otherwise only with `serveBuildCopies`.
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { Build } from './build.ts';
import { drift, localNow } from './revalidations.ts';

interface Prerendered {
  value: object | null;
  lastModified: number;
}

/** What the build notes beside a page. An older Pages Router notes nothing. */
interface Meta {
  headers?: object;
  status?: number;
  postponed?: string;
  segmentPaths?: string[];
  routeCache?: { key: string };
}

/** As `lastModified`, this makes Next.js render the page anew. */
const EXPIRED = -1;

interface Wanted {
  kind?: string;
  isFallback?: boolean;
}

/** Resolves to what stands in for a missing page, if Next.js needs that. */
export async function readPrerendered(
  build: Build,
  key: string,
  { kind, isFallback }: Wanted,
): Promise<Prerendered | undefined> {
  const { path, file } = placeOf(build, key, kind);
  if (file === undefined) return undefined;
  try {
    if (kind === 'PAGES' && isFallback) return await readFallback(file);
    if (kind === 'PAGES' && build.notFound.has(path)) return { value: null, lastModified: EXPIRED };
    if (kind !== 'APP_PAGE') return undefined;
    if (build.lostOnMiss.has(path)) return await readPage(file);
    return path.includes('[') ? await readEmptyShell(file) : undefined;
  } catch {
    // The build has no such file.
    return undefined;
  }
}

/** Resolves to the page or route as the build has rendered it, unless that is past its `expire`. */
export async function readBuildCopy(
  build: Build,
  key: string,
  { kind }: Wanted,
): Promise<Prerendered | undefined> {
  const { path, file } = placeOf(build, key, kind);
  const expiresAt = build.madeAt + (build.expiries.get(path) ?? Infinity) * 1000;
  if (file === undefined || expiresAt <= Date.now()) return undefined;
  try {
    const { headers, status, routeCache, segmentPaths = [] } = await readMeta(file).catch((): Meta => ({}));
    // Two routes can match one path.
    if (routeCache && routeCache.key !== key) return undefined;
    const value = { kind, headers, status, ...(await readContent(file, kind, segmentPaths)) };
    return { value, lastModified: build.waitsForExpired ? build.madeAt + drift() : EXPIRED };
  } catch {
    return undefined;
  }
}

async function readContent(file: string, kind: string | undefined, segmentPaths: string[]): Promise<object> {
  if (kind === 'APP_ROUTE') return { body: await readFile(`${file}.body`) };
  if (kind === 'PAGES') {
    return {
      html: await readFile(`${file}.html`, 'utf8'),
      pageData: JSON.parse(await readFile(`${file}.json`, 'utf8')),
    };
  }
  const page = await readAppFiles(file);
  const readSegment = async (path: string): Promise<[string, Buffer]> => [
    path,
    await readFile(`${file}.segments${path}.segment.rsc`),
  ];
  const segmentData = new Map(await Promise.all(segmentPaths.map(readSegment)));
  return { ...page, segmentData, rscData: page.postponed ? undefined : await readFile(`${file}.rsc`) };
}

/** The page's path, and its files without their endings. It has no files if the path leads out of the build. */
function placeOf(build: Build, key: string, kind: string | undefined): { path: string; file?: string } {
  // A key is a path, or /route-cache/<kind>/<hash>/$ and a path.
  const path = key.replace(/^\/route-cache\/\w+\/\w+\/\$/, '');
  const folder = join(build.distDir, 'server', kind === 'PAGES' ? 'pages' : 'app');
  const file = join(folder, path);
  return file.startsWith(folder + sep) ? { path, file } : { path };
}

/** Without it, the Pages Router answers `fallback: true` with a page that never loads. It holds no data. */
async function readFallback(file: string): Promise<Prerendered> {
  const value = { kind: 'PAGES', html: await readFile(`${file}.html`, 'utf8'), pageData: {} };
  return { value, lastModified: localNow() };
}

async function readPage(file: string): Promise<Prerendered> {
  const value = { ...(await readAppFiles(file)), rscData: await readFile(`${file}.rsc`) };
  return { value, lastModified: EXPIRED };
}

/** The shell of a dynamic route that has no Suspense around its params. At run time, rendering one is an error. */
async function readEmptyShell(file: string): Promise<Prerendered | undefined> {
  const { postponed, ...shell } = await readAppFiles(file);
  if (shell.html !== '' || postponed === undefined) return undefined;
  // It reads "<length>:<React's state><data>". The data is what the layouts had cached during the build, and so goes.
  const dataAt = postponed.indexOf(':') + 1 + Number.parseInt(postponed, 10);
  return { value: { ...shell, postponed: `${postponed.slice(0, dataAt)}null` }, lastModified: localNow() };
}

async function readAppFiles(
  file: string,
): Promise<{ html: string; postponed?: string; [field: string]: unknown }> {
  const { postponed, headers, status } = await readMeta(file);
  const html = await readFile(`${file}.html`, 'utf8');
  return { kind: 'APP_PAGE', html, postponed, headers, status, segmentData: new Map() };
}

async function readMeta(file: string): Promise<Meta> {
  return JSON.parse(await readFile(`${file}.meta`, 'utf8'));
}
