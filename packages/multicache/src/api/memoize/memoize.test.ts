import { deepStrictEqual } from 'node:assert';
import { describe, expect, it, vi } from 'vitest';
import { gate } from '#support/fixtures';
import { cacheOver, stopClock } from '#support/in-process';
import { tierfallWarnings } from '#support/process-warnings';

it('names and namespaces keep results apart', async () => {
  const { cache } = cacheOver();
  const functions = [
    cache.memoize('a', () => 1),
    cache.memoize('b', () => 2),
    cache.namespace('n').memoize('a', () => 3),
  ];
  expect(await Promise.all(functions.map((memoized) => memoized()))).toEqual([1, 2, 3]);
});

it('its tags are those of the view that made it, and its functions get the arguments', async () => {
  const advance = stopClock();
  const view = cacheOver().cache.namespace('tenant');
  const fn = vi.fn((id, _life) => ({ id }));
  const find = view.memoize('find', fn, {
    ttl: (_row, _id, life) => life,
    tags: (row, id) => [`${row.id}=${id}`],
  });
  const runsAfterCall = () => find(1, 1000).then(() => fn.mock.calls.length);
  expect([await runsAfterCall(), await runsAfterCall()]).toEqual([1, 1]);
  await view.deleteByTag('1=1');
  expect(await runsAfterCall()).toBe(2);
  advance(1000);
  expect(await runsAfterCall()).toBe(3);
});

it('a bare TTL stands for the options', async () => {
  const advance = stopClock();
  const now = cacheOver().cache.memoize('now', Date.now, '1s');
  const first = await now();
  expect([advance(999) ?? (await now()), advance(1) ?? (await now())]).toEqual([first, first + 1000]);
});

it('an argument that cannot be a key rejects before the function runs, unless there is a key option', async () => {
  const { cache } = cacheOver();
  const fn = vi.fn((id, _signal) => id);
  const [strict, keyed] = [cache.memoize('a', fn), cache.memoize('b', fn, { key: (id) => `${id}` })];
  const { signal } = new AbortController();
  for (const call of [strict, strict.delete, strict.refresh]) {
    await expect(call(1, signal)).rejects.toMatchObject({ code: 'INVALID_KEY' });
  }
  expect([await keyed(1, signal), await keyed('1', signal), fn.mock.calls.length]).toEqual([1, 1, 1]);
});

it.each([
  ['INVALID_KEY', ['', () => 1]],
  ['INVALID_KEY', [() => 1]],
  ['INVALID_OPTION', ['name']],
  ['INVALID_OPTION', ['name', () => 1, { key: 'id' }]],
  ['INVALID_OPTION', ['name', () => 1, { tll: 1 }]],
  ['INVALID_TTL', ['name', () => 1, 0]],
])('a mistake throws %s at once', (code, args) => {
  expect(() => cacheOver().cache.memoize(...args)).toThrow(expect.objectContaining({ code }));
});

it('the function gets the arguments as they were at the call', async () => {
  const make = () => [
    { page: [1], at: new Date(1), ids: new Set([{}]), by: new Map([[{}, [2]]]), like: /a/g },
    [
      new URL('http://a/'),
      Buffer.of(1),
      Uint8Array.of(1),
      Object.create(null),
      JSON.parse('{"__proto__":{"a":1}}'),
    ],
  ];
  const [fn, args] = [vi.fn(() => 1), make()];
  const result = cacheOver().cache.memoize('name', fn)(...args);
  const [filter, [url, buffer, bytes]] = args;
  filter.page.push(2);
  filter.at.setTime(2);
  filter.ids.clear();
  filter.by.clear();
  url.pathname = '/b';
  buffer.fill(2);
  bytes.fill(2);
  await result;
  deepStrictEqual(fn.mock.calls, [make()]);
});

describe('under one name', () => {
  const users = { findUser() {}, findOrder() {} };

  it.each([
    ['arrows', (id) => `user ${id}`, (id) => `order ${id}`],
    ['bound functions', users.findUser.bind(users), users.findOrder.bind(users)],
  ])('different %s make one warning', async (name, one, other) => {
    const [warnings, { cache }] = [tierfallWarnings(), cacheOver()];
    for (const fn of [one, other, one, other]) cache.namespace('tenant').memoize(name, fn);

    expect(await warnings()).toEqual([expect.stringMatching(`"${name}".*shared: true`)]);
  });

  it('one source, other namespaces, other caches and shared: true make none', async () => {
    const [warnings, { cache }] = [tierfallWarnings(), cacheOver()];
    for (const id of [1, 2]) cache.memoize('quiet', () => id);
    cache.namespace('other').memoize('quiet', () => 3);
    cacheOver().cache.memoize('quiet', () => 4);
    await cache.memoize('quiet', () => 5, { shared: true })();

    expect([await cache.memoize('quiet', () => 6, { shared: true })(), await warnings()]).toEqual([5, []]);
  });
});

describe('with a key function', () => {
  class Query {
    page = 1;
  }
  class Connection {
    #table = 'page';
    read(page) {
      return `${this.#table} ${page}`;
    }
  }

  it.each([
    ['a plain object', () => ({ page: 1 }), (query) => query],
    ['an instance', () => new Query(), (query) => query],
    [
      'a part deep inside',
      () => ({ filters: new Map([['by', [new Query()]]]) }),
      (query) => query.filters.get('by')[0],
    ],
  ])('%s that changes right after the call counts as it was', async (_, make, inner) => {
    const find = cacheOver().cache.memoize('find', (db, query) => db.read(inner(query).page), {
      key: (_db, query) => `${inner(query).page}`,
      tags: (page, _db, query) => (page === `page ${inner(query).page}` ? [] : null),
    });
    const [db, query] = [new Connection(), make()];

    const first = find(db, query);
    inner(query).page = 2;

    expect(await Promise.all([first, find(db, query), find(db, make())])).toEqual([
      'page 1',
      'page 2',
      'page 1',
    ]);
  });

  it('an argument that changes while the function waits counts as it was', async () => {
    const [begun, connected] = [gate(), gate()];
    const read = (query) => begun.open() ?? connected.then(() => query.page);
    const find = cacheOver().cache.memoize('find', read, { key: ({ page }) => `${page}` });
    const query = { page: 1 };

    const first = find(query);
    await begun;
    query.page = 2;
    connected.open();

    expect([await first, await find({ page: 1 })]).toEqual([1, 1]);
  });

  it('an array keeps its other fields, as the groups of a match', async () => {
    const find = cacheOver().cache.memoize('find', async (match) => match.groups.id, { key: String });

    expect(await find(/(?<id>\d+)/.exec('/users/7'))).toBe('7');
  });

  it('a function that fills in its own argument runs once', async () => {
    const fn = vi.fn(async (query) => Object.assign(query, { limit: 20 }).limit);
    const find = cacheOver().cache.memoize('find', fn, { key: JSON.stringify });

    expect([await find({}), await find({}), fn.mock.calls.length]).toEqual([20, 20, 1]);
  });

  it('a failure that a change has caused is not the result', async () => {
    const params = new URLSearchParams('page=1');
    const read = async (given) => {
      await null;
      params.set('page', 'none');
      return BigInt(given.get('page'));
    };

    expect(await cacheOver().cache.memoize('find', read, { key: String })(params)).toBe(1n);
  });

  it('a change that a closure hides from the copy stores nothing', async () => {
    class Closed {
      page = 1;
      id = () => `${this.page}`;
    }
    const warnings = tierfallWarnings();
    const find = cacheOver().cache.memoize('closed', ({ id }) => id(), { key: ({ id }) => id() });
    const query = new Closed();

    await Promise.all([find(query), query.page++]);

    expect(await find(new Closed())).toBe('1');
    expect(await warnings()).toHaveLength(1);
  });

  it("the function gets the caller's own objects, but for one that has changed the key", async () => {
    const fn = vi.fn((_context, { page }) => page);
    const find = cacheOver().cache.memoize('find', fn, { key: (_context, { page }) => `${page}` });
    const getter = vi.fn();
    const [context, query] = [
      { count: 0, lazy: Object.defineProperty({}, 'rows', { get: getter, enumerable: true }) },
      { page: 1 },
    ];
    context.self = context;

    await find(context, query);
    query.page = 2;
    const second = find(context, query);
    context.count++;
    query.page = 3;

    expect(await second).toBe(2);
    expect(fn.mock.calls.map(([one, other]) => [one === context, other === query])).toEqual([
      [true, true],
      [true, false],
    ]);
    expect(getter).not.toHaveBeenCalled();
  });

  it('a change that no copy can undo is a warning, and its result goes to no other call', async () => {
    class Cursor {
      #page = 1;
      get page() {
        return this.#page;
      }
      next() {
        this.#page++;
      }
    }
    const warnings = tierfallWarnings();
    const find = cacheOver().cache.memoize('pages', ({ page }) => page, { key: ({ page }) => `${page}` });
    const cursor = new Cursor();

    const [, joined] = await Promise.all([find(cursor), find(new Cursor()), cursor.next()]);

    expect([joined, await find(new Cursor())]).toEqual([1, 1]);
    expect(await warnings()).toEqual([expect.stringContaining('The key of a call of "pages" changed')]);
  });
});
