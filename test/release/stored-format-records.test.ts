// Expired entries, versions, holds, bypasses and the roll call, on Redis. See stored-format.test.ts.
import { hostname } from 'node:os';
import { MemoryAdapter } from '@tierfall/memory';
import type { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startRedis } from '#support/redis';
import { atTimeOfWriting, dump, expectSoon, expectWritten, plant, WRITTEN_AT } from '#support/stored-format';
import { parseReport, processNamed, questionIdOf } from '../../packages/multicache/src/stats/roll-call.ts';
import fixture from './stored-format.json' with { type: 'json' };

type Texts = Record<string, string>;

const CHANNEL = fixture.message.channel;

const redis = forAllTests(startRedis);

atTimeOfWriting();
beforeEach(async () => void (await redis().send('flushall')));

const tier = () => new RedisAdapter({ name: 'primary', url: redis().url, timeout: '10s' });
const open = () => cacheOver([tier()]).cache;
const held = () => dump(redis());

/** Leaves out the random words of tokens, and the lengths that vary with them. It keeps every time, and an heir's reigns. */
const maskWords = (text: string) =>
  text
    .replace(/(?<=["\s])(?!\d{13}\b)[\w-]{13,}?(?=-\d{13}"|[. ])/g, '<word>')
    .replace(/(?<=<word>\.)[\w-]{13,}(?=\.)/g, '<line>')
    .replace(/ t\d\d+/, ' t<length>');

/** The end of a hold is by the server's clock, which no test can stop. */
const maskEnds = (text: string) => maskWords(text).replace(/\b\d{13}\b/g, '<end>');

/** Plants records of holds, with all their ends moved to so many milliseconds from now by the server's clock. */
async function plantEndingIn(ms: number, records: Texts): Promise<void> {
  const [seconds] = await redis().send<string[]>('time');
  const end = `${Number(seconds) * 1000 + ms}`;
  const moved = Object.entries(records).map(([key, text]) => [key, text.replace(/\b\d{13}\b/g, end)]);
  await plant(redis(), Object.fromEntries(moved));
}

/** Resolves to the first message that the work publishes. */
async function firstMessageOf(work: () => Promise<unknown>): Promise<string | undefined> {
  const client = redis().client();
  onTestFinished(() => client.disconnect());
  const heard: string[] = [];
  await client.on('message', (_, text) => heard.push(text)).subscribe(CHANNEL);
  await work();
  await client.ping();
  return heard[0];
}

describe('expiry', () => {
  const { expired } = fixture;
  const [EXPIRED_AT, HEIR_AT, WINDOW] = [WRITTEN_AT + 60_000, WRITTEN_AT + 120_000, 300_000];
  const TAGGED = { staleIfError: WINDOW, tags: ['news'] };
  const whileDown = (tags?: string[]) =>
    open().getOrSet('key', () => Promise.reject(new Error('down')), { staleIfError: '1h', tags });

  it.each([
    ['key', undefined],
    ['tag', ['news']],
    ['heir', ['news']],
  ])('by the fixture’s %s leaves a stale entry, whose window counts from the expiry', async (name, tags) => {
    await plant(redis(), expired[name]);
    vi.setSystemTime(EXPIRED_AT + WINDOW - 1);
    expect(await open().get('key')).toBeUndefined();
    expect(await whileDown(tags)).toBe(1);
    vi.setSystemTime(EXPIRED_AT + WINDOW);
    await expect(whileDown(tags)).rejects.toThrow('down');
  });

  it('leaves the entry that recorded the fixture’s heir fresh, and no entry once the tag is deleted', async () => {
    await plant(redis(), expired.heir);
    vi.setSystemTime(HEIR_AT);
    const cache = open();
    expect(await cache.get('other')).toBe(2);
    await cache.deleteByTag('news');
    expect(await cache.get('other')).toBeUndefined();
    await expect(whileDown(['news'])).rejects.toThrow('down');
  });

  it('of a key is written as in the fixture', async () => {
    const cache = open();
    await cache.getOrSet('key', () => 1, { staleIfError: WINDOW });
    vi.setSystemTime(EXPIRED_AT);
    await cache.expire('key');
    await expectWritten(held, expired.key, maskWords);
  });

  it('of a tag is written as in the fixture, and so is the heir, which names the first token', async () => {
    const cache = open();
    await cache.getOrSet('key', () => 1, TAGGED);
    vi.setSystemTime(EXPIRED_AT);
    await cache.expireByTag('news');
    await expectWritten(held, expired.tag, maskWords);

    vi.setSystemTime(HEIR_AT);
    await cache.getOrSet('other', () => 2, TAGGED);
    await expectWritten(held, expired.heir, maskWords);
    const contents = (await held()) as Texts;
    const [, first] = /"([\w-]+)-\d{13}"/.exec(contents['tierfall:key']);
    expect(contents['tierfall:~t:news'].split('.')[1]).toBe(first);
  });
});

describe('a result with a version', () => {
  const find = (result: string, version?: number) =>
    open().memoize('find', (_id: number) => result, { version });

  it('is read from the fixture by that version alone', async () => {
    await plant(redis(), fixture.versioned);
    expect(await find('loaded again', 3)(1)).toBe('loaded again');
    expect(await find('loaded again', 2)(1)).toBe('found');
  });

  it('in the fixture goes with its family’s tag, which another version deletes', async () => {
    await plant(redis(), fixture.versioned);
    expect(await find('loaded again', 2)(1)).toBe('found');
    await find('unused', 3).delete(1);
    expect(await find('loaded again', 2)(1)).toBe('loaded again');
  });

  it('is written as in the fixture', async () => {
    await find('found', 2)(1);
    await expectWritten(held, fixture.versioned, maskWords);
  });
});

describe('holds', () => {
  const { notice, records, message } = fixture.holds;

  /** Loads a key, a key in a namespace and a key with a tag, and tells which of them were stored. */
  async function stored(cache: MultiCacheAdapter): Promise<string[]> {
    const loads = {
      key: (value: string) => cache.getOrSet('key', () => value),
      namespace: (value: string) => cache.namespace('users').getOrSet('key', () => value),
      tag: (value: string) => cache.getOrSet('tagged', () => value, { tags: ['news'] }),
    };
    const names: string[] = [];
    for (const [name, load] of Object.entries(loads)) {
      await load('first');
      if ((await load('second')) === 'first') names.push(name);
    }
    return names;
  }

  it.each(Object.keys(records))('in the fixture on a %s keep its loads from being stored', async (name) => {
    await plantEndingIn(60_000, { ...notice, ...records[name] });
    expect(await stored(open())).toEqual(Object.keys(records).filter((other) => other !== name));
  });

  it('in the fixture count for nothing once they have ended', async () => {
    await plantEndingIn(60_000, notice);
    await plantEndingIn(-1000, { ...records.key, ...records.namespace, ...records.tag });
    expect(await stored(open())).toEqual(['key', 'namespace', 'tag']);
  });

  it('in the fixture are not looked for without the notice', async () => {
    await plantEndingIn(60_000, { ...records.key, ...records.namespace, ...records.tag });
    expect(await stored(open())).toEqual(['key', 'namespace', 'tag']);
  });

  it('are written as in the fixture, and the notice is told of first', async () => {
    const cache = open();
    const invalidate = async () => {
      await cache.delete('key');
      await cache.deleteByTag('news');
      await cache.namespace('users').clear();
      await expectWritten(held, Object.assign({}, notice, ...Object.values(records)), maskEnds);
    };
    expect(maskWords(await firstMessageOf(() => cache.transaction(invalidate)))).toBe(maskWords(message));
  });
});

describe('a bypass', () => {
  const { bypass } = fixture;
  const OLD = fixture.redis['for ever']['tierfall:key'];
  const loadBoth = (cache: MultiCacheAdapter) =>
    Promise.all([cache, cache.namespace('users')].map((view) => view.getOrSet('key', () => 'loaded')));

  beforeEach(() => plant(redis(), { 'tierfall:key': OLD, 'tierfall:~n:users:key': OLD }));

  it.each([
    ['namespace', [1, 'loaded']],
    ['namespace and cache', ['loaded', 'loaded']],
  ])('in the fixture of a %s sends those calls to their loaders', async (name, results) => {
    await plantEndingIn(60_000, bypass[name]);
    expect(await loadBoth(open())).toEqual(results);
  });

  it('in the fixture counts for nothing once it has ended', async () => {
    await plantEndingIn(-1000, bypass['namespace and cache']);
    expect(await loadBoth(open())).toEqual([1, 1]);
  });

  it('reaches a running cache by the fixture’s message', async () => {
    const { cache } = cacheOver([new MemoryAdapter(), tier()]);
    expect(await loadBoth(cache)).toEqual([1, 1]);
    await plantEndingIn(60_000, bypass.namespace);
    await redis().send('publish', CHANNEL, bypass.message);
    await expectSoon(() => loadBoth(cache), [1, 'loaded']);
  });

  it('is written and told of as in the fixture', async () => {
    await redis().send('flushall');
    const cache = open();
    const message = await firstMessageOf(() => cache.namespace('users').bypass('10m'));
    expect(maskWords(message)).toBe(maskWords(bypass.message));
    await expectWritten(held, bypass.namespace, maskEnds);
    await cache.bypass('10m');
    await expectWritten(held, bypass['namespace and cache'], maskEnds);
  });
});

describe('in a roll call', () => {
  const { question, roll, report } = fixture['roll call'];
  const holderIn = (record: string) => /\n(\S+) /.exec(record)[1];

  it('the fixture’s report is read', () => {
    expect(parseReport(holderIn(Object.values(report)[0]))).toMatchObject({
      host: 'web-1',
      cache: 'shop',
      tiers: [{ name: 'primary', state: 'up' }],
      namespaces: [
        {
          namespace: ['users'],
          reads: 2,
          hits: { primary: 1 },
          misses: 1,
          loads: 1,
          hotKeys: [{ key: 'key' }],
        },
      ],
      others: { reads: 0 },
      bypasses: [],
    });
  });

  it('the fixture’s roll names the process that has signed it', () => {
    expect(processNamed(holderIn(Object.values(roll)[0]))).toEqual({ host: 'web-1', pid: 9620 });
  });

  it('the fixture’s question has a cache sign the roll and leave a report, both as in the fixture', async () => {
    expect(question).toContain(`["tierfall:${questionIdOf('Jq0cX1mB7yTe5')}"]`);
    await open().get('key');
    await redis().send('publish', CHANNEL, question);
    await expectSoon(() => redis().size(), 2);

    const [[rollKey, signed]] = Object.entries(roll);
    const name = holderIn(await redis().send('get', rollKey));
    expect(processNamed(name)).toEqual({ host: hostname(), pid: process.pid });
    const asOwn = JSON.stringify({ ...roll, ...report }).replaceAll(holderIn(signed), name);
    await expectWritten(held, JSON.parse(asOwn), maskEnds);
  });
});
