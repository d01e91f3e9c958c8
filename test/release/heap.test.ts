// Each case has a process of its own, in which nothing else moves the heap.
import { describe, expect, it } from 'vitest';
import { runProgram } from '#support/program';

/** Fills a memory tier until it evicts, reads each entry as it goes, and returns its heap as a share of maxBytes. */
async function shareOfMaxBytes(require, { shape, options = {}, reads = 2 }) {
  const { MemoryAdapter, MultiCacheAdapter, createCodec } = require('tierfall');
  const maxBytes = 2 ** 22;
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const make = new Function('times', `return ${shape}`)(times);
  const used = () => {
    for (let round = 0; round < 3; round++) gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  async function fill(bytes) {
    const codec = createCodec({ compression: options.compression });
    const memory = new MemoryAdapter({ maxBytes: bytes, maxEntries: 1e9, copy: options.copy, codec });
    const cache = new MultiCacheAdapter([memory]);
    for (let id = 0, nextCount = 16; ; id++) {
      const { key = `key:${id}`, value = 1, tags } = make(id);
      await cache.set(key, value, { tags });
      for (let read = 0; read < reads; read++)
        if ((await cache.get(key)) === undefined) throw new Error('a miss');
      if (id < nextCount) continue;
      let evicted = id + 1;
      for await (const _ of cache.keys()) evicted--;
      if (evicted > id / 4) return cache;
      nextCount = 1.5 * id;
    }
  }
  await (await fill(maxBytes / 8)).close();
  const before = used();
  const cache = await fill(maxBytes);
  const share = (used() - before) / maxBytes;
  await cache.close();
  return share;
}

const SHAPES = {
  pairs: (id) => ({ value: times(140, (index) => [id + index, index]) }),
  'pairs that were pushed': (id) => ({ value: times(140, (index) => [id, index].filter(() => true)) }),
  rows: (id) => ({
    value: {
      id,
      name: `User number ${id}`,
      joined: new Date(id),
      roles: ['reader', 'writer'],
      address: { street: `${id} Long Street`, city: 'Springfield' },
      score: id + 0.5,
    },
  }),
  'tiny entries': () => ({}),
  'empty objects and arrays': () => ({ value: times(200, (index) => (index % 2 ? {} : [])) }),
  'whole numbers where a fraction has been': (id) => ({
    value: times(20, () => Object.fromEntries(times(15, (index) => [`f${index}`, id === 0 ? 0.5 : index]))),
  }),
  'field names that never repeat': (id) => ({
    value: times(10, (index) => ({ [`a${id}`]: 1, [`b${index}`]: 1 })),
  }),
  'one field name for each entry': (id) => ({ value: times(200, (index) => ({ [`user${id}`]: index })) }),
  'dates for field names': (id) => ({
    value: times(100, (index) => ({ [new Date(864e5 * ((id * 37 + index * 101) % 3650)).toJSON()]: index })),
  }),
  'plain text made from wide text': (id) => ({ value: [`€${id}`.padEnd(4000, 'x').slice(1).toUpperCase()] }),
  'optional fields': (id) => ({
    value: Object.fromEntries(
      times(20, (bit) => [`f${bit}`, true]).filter((_, bit) => (id * 7919) & (1 << bit)),
    ),
  }),
  'wide objects': (id) => ({ value: Object.fromEntries(times(175, (index) => [`${id}:${index}`, null])) }),
  'numbered fields': () => ({ value: times(50, (index) => ({ [30 + (index % 2) * 900]: 1 })) }),
  'text with one wide character': (id) => ({ value: `€${id}`.padEnd(2000, 'x') }),
  'long keys with one wide character': (id) => ({ key: `€${id}`.padEnd(2000, 'x') }),
  'keys and texts cut from longer ones': (id) => {
    const body = `€${id}:`.padEnd(10_000, 'x');
    return { key: body.slice(1, 30), value: body.slice(1, 500) };
  },
  'Maps, Sets and Buffers': (id) => ({
    value: times(20, (index) => [new Map([[id, index]]), new Set(), Buffer.of(index), BigInt(id)]),
  }),
  errors: (id) => ({ value: [new Error(`${id}`), new RegExp(`a${id}`)] }),
  'many tags': () => ({ tags: times(10, (index) => `tag:${index}`) }),
};

describe.concurrent('a full memory tier takes at most 1.5 times maxBytes', () => {
  it.for(Object.keys(SHAPES))('with %s', async (name) => {
    const share = await runProgram(shareOfMaxBytes, { shape: String(SHAPES[name]) });
    expect(share).toBeLessThan(1.5);
    // A tier that held next to nothing would pass too.
    expect(share).toBeGreaterThan(0.4);
  });

  it.for(Object.keys(SHAPES))('with %s, and copy: false', async (name) => {
    const share = await runProgram(shareOfMaxBytes, {
      shape: String(SHAPES[name]),
      options: { copy: false },
    });
    expect(share).toBeLessThan(1.5);
  });

  it.for(['rows', 'tiny entries', 'text with one wide character'])(
    'with %s that nobody reads',
    async (name) => {
      const share = await runProgram(shareOfMaxBytes, { shape: String(SHAPES[name]), reads: 0 });
      expect(share).toBeLessThan(1.5);
    },
  );

  it('with compressed values', async () => {
    const input = { shape: String(SHAPES['text with one wide character']), options: { compression: true } };
    expect(await runProgram(shareOfMaxBytes, input)).toBeLessThan(1.5);
  });

  it.for([
    ['text with one wide character', () => '€'.padEnd(8_000_000, 'x')],
    ['list of empty objects', () => Array(2_000_000).fill({})],
  ])('with one %s that nearly fills it', async ([, make]) => {
    const share = await runProgram(async (require, source) => {
      const cache = new (require('tierfall').MemoryAdapter)({ maxBytes: 2 ** 23 });
      const used = () => {
        for (let round = 0; round < 3; round++) gc();
        return process.memoryUsage().heapUsed + process.memoryUsage().external;
      };
      const before = used();
      await (async () => {
        await cache.set('key', new Function(`return (${source})()`)());
        if ((await cache.get('key')).length < 2_000_000) throw new Error('cut short');
      })();
      const after = used();
      await cache.close();
      return (after - before) / 2 ** 23;
    }, String(make));
    expect(share).toBeLessThan(1.5);
  });
});

describe.concurrent('expired entries', () => {
  it('give their heap back with no further call', async () => {
    const { full, left } = await runProgram(async (require) => {
      const cache = new (require('tierfall').MemoryAdapter)();
      const used = () => (gc() ?? process.memoryUsage().heapUsed) / 2 ** 20;
      const before = used();
      await cache.set('live', 1, '1h');
      for (let id = 0; id < 5000; id++) await cache.set(`key:${id}`, `${id}`.padEnd(10_000, 'x'), 50);
      const full = used() - before;
      while (used() - before > 2) await new Promise((resolve) => setTimeout(resolve, 50));
      return { full, left: await cache.get('live') };
    });
    expect(full).toBeGreaterThan(45);
    expect(left).toBe(1);
  });

  it('are awaited by no timer that keeps a forgotten adapter alive', async () => {
    const isKept = await runProgram(async (require) => {
      const value = await (async () => {
        const object = {};
        await new (require('tierfall').MemoryAdapter)({ copy: false }).set('key', object, '1h');
        return new WeakRef(object);
      })();
      await new Promise(setImmediate);
      gc();
      return value.deref() !== undefined;
    });
    expect(isKept).toBe(false);
  });
});

describe.concurrent('in a heap of 256 MB', () => {
  const doubled = (leaf, wrap) => Array(40).fill().reduce(wrap, leaf);
  const OVERSIZED = {
    'a sparse array': () => Object.assign([], { 10000000: 1 }),
    'the longest sparse array': () => new Array(2 ** 32 - 1),
    'an object that doubles 40 times': () => doubled(1, (v) => ({ a: v, b: v })),
    'an array that doubles 40 times': () => doubled([], (v) => [v, v]),
    'a Map that doubles 40 times': () => doubled(new Date(0), (v) => new Map([[v, v]])),
    'one empty instance in many places': () => Array(4000).fill(Array(4000).fill(new (class {})())),
    'one empty object many times over': () => Array(12e6).fill({}),
    'one long text in many places': () => Array(1000).fill('x'.repeat(1e6)),
    'one long field name in many places': () => Array(1000).fill({ ['x'.repeat(1e6)]: 1 }),
    'one long number in many places': () => Array(4000).fill(Array(4000).fill(-1.2345678901234567e-100)),
    'a text of 500 million characters': () => 'x'.repeat(5e8),
    'a text that its escapes make six times longer': () => `€${'\0'.repeat(3e7)}`,
    'a Buffer of 400 MB': () => Buffer.alloc(4e8),
    'a BigInt of 500 million bits': () => 1n << 500_000_000n,
  };

  it.for(Object.keys(OVERSIZED))('%s is refused by set and by getOrSet', async (name) => {
    const source = `((doubled) => (${OVERSIZED[name]})())(${doubled})`;
    const refusals = await runProgram(
      async (require, source) => {
        const { MemoryAdapter, MultiCacheAdapter, createCodec } = require('tierfall');
        const value = new Function(`return ${source}`)();
        const cache = new MultiCacheAdapter([new MemoryAdapter()]);
        const compressing = new MemoryAdapter({ codec: createCodec({ compression: true }) });
        const refusal = ({ code, message }) => `${code} ${message}`;
        return [
          await compressing.set('key', value).catch(refusal),
          await cache.getOrSet('key', () => value).catch(refusal),
        ];
      },
      source,
      ['--max-old-space-size=256'],
    );
    for (const refusal of refusals)
      expect(refusal).toMatch(/^INVALID_VALUE value .*(the limit is 33554432|over 16777216 parts)/);
  });

  const ARGUMENTS = {
    'one long text in many places': () => Array(3000).fill('x'.repeat(1e5)),
    'the same in a Set, in two-byte characters': () =>
      new Set(Array.from({ length: 3000 }, Array.of.bind(Array, '€'.repeat(1e5)))),
    'one long field name in many places': () => Array(3000).fill({ ['x'.repeat(1e5)]: 1 }),
    'one Buffer in many places': () => Array(3000).fill(Buffer.alloc(1e5)),
    'a text that its escapes make six times longer': () => `€${'\0'.repeat(3e7)}`,
    'a text of 500 million characters': () => 'x'.repeat(5e8),
    'a BigInt of 20 million bits': () => 1n << 20_000_000n,
    'one large BigInt in many places': () => Array(3000).fill(1n << 500_000n),
  };

  it.for(Object.keys(ARGUMENTS))('%s is refused as the argument of a memoized function', async (name) => {
    const program = (require, source) => {
      const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
      const memoized = new MultiCacheAdapter([new MemoryAdapter()]).memoize('name', () => 1);
      return memoized(new Function(`return (${source})()`)()).catch(
        ({ code, message }) => `${code} ${message}`,
      );
    };
    const refusal = await runProgram(program, `${ARGUMENTS[name]}`, ['--max-old-space-size=256']);
    expect(refusal).toMatch(/^INVALID_KEY arguments.*give memoize a key option$/);
  });

  it('a key of 500 million characters is refused', async () => {
    const program = (require) => {
      const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
      return new MultiCacheAdapter([new MemoryAdapter()]).get('x'.repeat(5e8)).catch(({ code }) => code);
    };
    expect(await runProgram(program, undefined, ['--max-old-space-size=256'])).toBe('INVALID_KEY');
  });
});

it('the counts of a million namespaces, with long keys, take less than 12 MiB', async () => {
  const growth = await runProgram(async (require) => {
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const cache = new MultiCacheAdapter([new MemoryAdapter()]);
    const used = () => gc() ?? process.memoryUsage().heapUsed;
    const before = used();
    for (let index = 0; index < 1e6; index++) await cache.namespace(`tenant ${index}`).get('a');
    for (const { namespace } of cache.stats().namespaces)
      for (let key = 0; key < 64; key++) await cache.namespace(namespace[0]).get(`${key}`.padEnd(4000));
    const after = used();
    await cache.close();
    return after - before;
  });
  expect(growth).toBeLessThan(12 * 2 ** 20);
});
