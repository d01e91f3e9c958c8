// The files that `next build` has rendered. They are no tier: if a cache has been emptied, nobody can tell which of them
// were revalidated. They are read only where Next.js would answer a miss with a wrong page, a 404 or an error.
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { Build } from './build.ts';

interface Prerendered {
  value: object | null;
  lastModified: number;
}

/** As `lastModified`, this makes Next.js render the page anew. */
const EXPIRED = -1;

/** Resolves to what stands in for a missing page, if Next.js needs that. */
export async function readPrerendered(
  build: Build,
  key: string,
  { kind, isFallback }: { kind?: string; isFallback?: boolean },
): Promise<Prerendered | undefined> {
  // A key is a path, or /route-cache/<kind>/<hash>/$ and a path.
  const path = key.replace(/^\/route-cache\/\w+\/\w+\/\$/, '');
  const folder = join(build.distDir, 'server', kind === 'PAGES' ? 'pages' : 'app');
  const file = join(folder, path);
  if (!file.startsWith(folder + sep)) return undefined;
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

/** Without it, the Pages Router answers `fallback: true` with a page that never loads. It holds no data. */
async function readFallback(file: string): Promise<Prerendered> {
  const value = { kind: 'PAGES', html: await readFile(`${file}.html`, 'utf8'), pageData: {} };
  return { value, lastModified: Date.now() };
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
  return { value: { ...shell, postponed: `${postponed.slice(0, dataAt)}null` }, lastModified: Date.now() };
}

async function readAppFiles(
  file: string,
): Promise<{ html: string; postponed?: string; [field: string]: unknown }> {
  const { postponed, headers, status } = JSON.parse(await readFile(`${file}.meta`, 'utf8'));
  const html = await readFile(`${file}.html`, 'utf8');
  return { kind: 'APP_PAGE', html, postponed, headers, status, segmentData: new Map() };
}
