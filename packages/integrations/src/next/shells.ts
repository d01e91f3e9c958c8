// The placeholders that Next.js sends for a dynamic route while it renders the page itself.
import { readFile } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';

const FOLDERS: Record<string, string> = { PAGES: 'pages', APP_PAGE: 'app' };

/**
 * Reads a shell that only the build can make, as a value for Next.js. On a miss, Next.js would answer the Pages Router's
 * `fallback: true` with a page that never loads, and a route whose shell is empty with an error.
 *
 * Nothing else is taken from the build's files: if a cache has been emptied, nobody can tell which were revalidated.
 */
export async function readShell(
  serverDistDir: string,
  key: string,
  { kind = '', isFallback }: { kind?: string; isFallback?: boolean },
): Promise<object | undefined> {
  // A key is a path, or /route-cache/<kind>/<hash>/$ and a path.
  const route = key.replace(/^\/route-cache\/\w+\/\w+\/\$/, '');
  const folder = resolve(serverDistDir, FOLDERS[kind] ?? '');
  const file = join(folder, route);
  if (!route.includes('[') || !file.startsWith(folder + sep)) return undefined;
  try {
    if (kind === 'PAGES' && isFallback)
      return { kind, html: await readFile(`${file}.html`, 'utf8'), pageData: {} };
    if (kind !== 'APP_PAGE' || (await readFile(`${file}.html`, 'utf8')) !== '') return undefined;
    const { postponed, headers, status } = JSON.parse(await readFile(`${file}.meta`, 'utf8'));
    return { kind, html: '', postponed: withoutData(postponed), headers, status, segmentData: new Map() };
  } catch {
    // The build has no such shell.
    return undefined;
  }
}

/** React's state is "<length>:<state><data>". The data is what the layouts had cached at the time of the build. */
function withoutData(postponed: string): string {
  const stateAt = postponed.indexOf(':') + 1;
  return `${postponed.slice(0, stateAt + Number.parseInt(postponed, 10))}null`;
}
