import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { backendOf, CacheError, hasMethods, isRecord, kindOf, toError, within } from '@tierfall/core';
import { MultiCacheAdapter, type TierAdapter } from '@tierfall/multicache';
import { UsageError } from '../exit.ts';
import { mention } from '../output/secrets.ts';

/** The application's own cache, from the module that exports it. */
export async function loadConfig(file: string, cwd: string, timeout: number): Promise<MultiCacheAdapter> {
  const path = resolve(cwd, file);
  const config = `--config ${mention(file)}`;
  if (!existsSync(path)) throw new UsageError(`${config} does not exist: give the path of a module`);

  const exported = await within(timeout, exportOf(path)).catch((error) => {
    throw new CacheError('CONFIG_FAILED', `${config} did not load: ${toError(error).message}`);
  });
  if (exported instanceof MultiCacheAdapter) return exported;
  if (isRecord(exported) && backendOf(exported))
    return new MultiCacheAdapter([exported as unknown as TierAdapter]);

  // Taken for a third-party tier, another copy's cache would get entries that its application cannot read.
  throw new UsageError(
    hasMethods(exported, 'lookup', 'openSession')
      ? `${config} exports a cache of another copy of tierfall: run the one that the application has installed`
      : `${config} exports ${kindOf(exported)}: export a MultiCacheAdapter, as "cache" or as the default`,
  );
}

async function exportOf(path: string): Promise<unknown> {
  let exported: unknown = await import(pathToFileURL(path).href);
  // Twice, since the default of a CommonJS module is its `exports`, which may hold either name.
  for (let depth = 0; depth < 2 && isRecord(exported); depth++) {
    exported = exported.cache ?? exported.default ?? exported;
  }
  return typeof exported === 'function' ? exported() : exported;
}
