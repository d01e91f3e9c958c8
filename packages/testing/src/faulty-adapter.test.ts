import { AssertionError } from 'node:assert';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { FaultyAdapter } from './faulty-adapter.ts';

function wrapped() {
  const inner = new MemoryAdapter({ name: 'inner' });
  return { inner, faulty: owned(new FaultyAdapter({ wrap: inner })) };
}

describe('failing', () => {
  it('a chosen operation rejects with the given error, and does not reach the wrapped adapter', async () => {
    const { inner, faulty } = wrapped();
    const error = new Error('disk full');
    await faulty.set('key', 'older');
    faulty.fail('set', error);

    await expect(faulty.set('key', 'newer')).rejects.toBe(error);
    expect([await faulty.get('key'), await inner.get('key')]).toEqual(['older', 'older']);
  });

  it('with no operation named, all fail but close', async () => {
    const { inner, faulty } = wrapped();
    faulty.fail();

    for (const operation of ['get', 'lookup', 'set', 'setTTL', 'delete', 'openSession']) {
      await expect(faulty[operation]('key', 1000)).rejects.toThrow('told to fail');
    }
    await faulty.close();
    await expect(inner.get('key')).rejects.toMatchObject({ code: 'CLOSED' });
  });

  it('close fails when it is named, until all recover', async () => {
    const { faulty } = wrapped();
    faulty.fail('close');
    await expect(faulty.close()).rejects.toThrow('told to fail');
    faulty.recover();
    await expect(faulty.close()).resolves.toBeUndefined();
  });

  it('one operation recovers while another still fails', async () => {
    const { faulty } = wrapped();
    faulty.fail(['get', 'set']);
    faulty.recover('get');

    await expect(faulty.get('key')).resolves.toBeUndefined();
    await expect(faulty.set('key', 1)).rejects.toThrow('told to fail');
  });

  it('a session that is already open fails with its adapter', async () => {
    const { faulty } = wrapped();
    const session = owned(await faulty.openSession());
    faulty.fail('get');

    await expect(session.get('key')).rejects.toThrow('told to fail');
  });
});

describe('waiting', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it('hung calls land on recovery, in the order in which they were made', async () => {
    const { inner, faulty } = wrapped();
    faulty.hang();
    const calls = Promise.all([faulty.set('key', 1), faulty.delete('key'), faulty.set('key', 2)]);
    await vi.advanceTimersByTimeAsync(60_000);
    expect(await inner.get('key')).toBeUndefined();

    faulty.recover();
    await calls;
    expect(await inner.get('key')).toBe(2);
  });

  it('a delayed call lands after its delay, and other operations do not wait', async () => {
    const { faulty } = wrapped();
    faulty.delay('2s', 'set');
    const written = faulty.set('key', 1);
    await vi.advanceTimersByTimeAsync(1999);
    expect(await faulty.get('key')).toBeUndefined();

    await vi.advanceTimersByTimeAsync(1);
    await written;
    expect(await faulty.get('key')).toBe(1);
  });

  it('recovery cuts a delay short, and leaves no timer', async () => {
    const { faulty } = wrapped();
    faulty.delay('1m');
    const read = faulty.get('key');
    expect(vi.getTimerCount()).toBe(1);

    faulty.recover();
    await read;
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('the record', () => {
  it("holds the adapter's and its sessions' calls in order, failed ones too, until it is forgotten", async () => {
    const { faulty } = wrapped();
    faulty.fail('delete');
    await faulty.set('a', 1, '1m');
    await faulty.delete('a').catch(() => {});
    await (await faulty.openSession()).get('a');

    expect(faulty.calls).toEqual([
      { operation: 'set', args: ['a', 1, '1m'] },
      { operation: 'delete', args: ['a'] },
      { operation: 'openSession', args: [] },
      { operation: 'get', args: ['a'] },
    ]);
    faulty.forgetCalls();
    expect(faulty.calls).toEqual([]);
  });

  it('counts the calls whose arguments start with the given ones', async () => {
    const { faulty } = wrapped();
    await Promise.all([faulty.set('a', { n: 1 }), faulty.set('a', { n: 2 }), faulty.set('b', { n: 1 })]);

    expect(faulty.count('set')).toBe(3);
    expect(faulty.count('set', 'a')).toBe(2);
    expect(faulty.count('set', 'a', { n: 1 })).toBe(1);
    expect(faulty.count('get', 'a')).toBe(0);
  });

  it('an assertion passes for a call that was made, and otherwise lists the calls', async () => {
    const { faulty } = wrapped();
    await faulty.set('a', 1);

    faulty.assertCalled('set', 'a', 1);
    expect(() => faulty.assertCalled('set', 'a', 2)).toThrow(AssertionError);
    expect(() => faulty.assertCalled('get', 'a')).toThrow(
      "expected get('a'), and the calls were: set('a', 1)",
    );
  });
});

describe('as a tier', () => {
  it("it has its own name, else the wrapped adapter's, else its position", () => {
    const own = new FaultyAdapter({ name: 'own', wrap: new MemoryAdapter({ name: 'inner' }) });
    const cache = owned(new MultiCacheAdapter([own, wrapped().faulty, new FaultyAdapter()]));

    expect(cache.health().map(({ name }) => name)).toEqual(['own', 'inner', 'tier-2']);
  });

  it('a hang takes it down, recovery brings it back, and the probes are not recorded', async () => {
    const faulty = new FaultyAdapter({ name: 'primary' });
    const cache = owned(new MultiCacheAdapter([faulty, new MemoryAdapter()]));
    await cache.set('key', 1);
    faulty.hang();

    expect(await cache.lookup('key')).toMatchObject({ value: 1, tier: 'memory' });
    expect(stateOf(cache, 'primary')).toBe('down');
    faulty.recover();
    await untilUp(cache);
    expect(faulty.calls.filter(({ args }) => args[0] !== 'key')).toEqual([]);
  });

  it('it is a source of backfill', async () => {
    const { inner, faulty } = wrapped();
    const cache = owned(new MultiCacheAdapter([new MemoryAdapter(), faulty]));
    await inner.set('key', 1);

    expect([(await cache.lookup('key')).tier, (await cache.lookup('key')).tier]).toEqual(['inner', 'memory']);
    expect(faulty.count('get', 'key')).toBe(1);
  });
});

it.each([
  ['an unknown option', () => new FaultyAdapter({ warp: {} })],
  ['wrapping what is no adapter', () => new FaultyAdapter({ wrap: new Map() })],
  ['failing an unknown operation', () => new FaultyAdapter().fail('put')],
  ['counting an unknown operation', () => new FaultyAdapter().count('put')],
  ['a delay with no unit', () => new FaultyAdapter().delay('60')],
])('%s is refused', (_, mistake) => {
  expect(mistake).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }));
});
