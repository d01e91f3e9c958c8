import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { runConformanceSuite } from 'tierfall/testing';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { FileAdapter } from './file-adapter.ts';

const folder = forAllTests(async () => new Folder());

// A busy disk may take longer than the default timeout.
const overFiles = (path: string) =>
  new MultiCacheAdapter([new MemoryAdapter(), new FileAdapter(path)], { timeout: '5s' });

runConformanceSuite({
  describe,
  it,
  name: 'FileAdapter',
  createAdapter: () => new FileAdapter(folder().path),
});
runConformanceSuite({
  describe,
  it,
  name: 'memory over files',
  createAdapter: () => overFiles(folder().path),
});

describe('as a tier', () => {
  it('an entry outlives its cache, and is backfilled into the next for its remaining time', async () => {
    const { path } = owned(new Folder());
    const first = overFiles(path);
    await first.set('key', 'value', '10m');
    await first.close();

    const next = owned(overFiles(path));
    expect(await next.lookup('key')).toMatchObject({ value: 'value', tier: 'files' });
    const { tier, ttl } = await next.lookup('key');
    expect(tier).toBe('memory');
    expect(ttl).toBeGreaterThan(540_000);
    expect(ttl).toBeLessThan(601_000);
  });

  it('invalidated tags and cleared namespaces stay so for the next cache', async () => {
    const { path } = owned(new Folder());
    const first = overFiles(path);
    await first.set('tagged', 1, { tags: ['tag'] });
    await first.set('kept', 2, { tags: ['other'] });
    await first.namespace('space').set('key', 3);
    await first.deleteByTag('tag');
    await first.namespace('space').clear();
    await first.close();

    const next = owned(overFiles(path));
    expect(await next.getMany(['tagged', 'kept'])).toEqual([undefined, 2]);
    expect(await next.namespace('space').get('key')).toBeUndefined();
  });
});
