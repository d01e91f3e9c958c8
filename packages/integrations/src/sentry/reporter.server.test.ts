import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import * as Sentry from '@sentry/node';
import { InvalidOptionError, MultiCacheWarning, TierError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, test, vi } from 'vitest';
import { owned, someKeys, untilUp } from '#support/fixtures';
import { stopClock } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { sentryOnLoopback } from '#support/sentry';
import { sentryReporter } from './reporter.ts';

const MINUTE = 60_000;
const { takeEvents, reporter } = sentryOnLoopback();

function warning(code = 'TIMEOUT', { tier = 'primary', key = 'a' } = {}) {
  return new MultiCacheWarning('get', key, [{ tier, error: new TierError(code, 'it failed') }]);
}

const total = (events) => events.reduce((sum, event) => sum + event.extra.count, 0);
const story = (events) => events.map(({ extra }) => [extra.phase, extra.count]);

test('10,000 calls while Redis freezes and then dies give at most three events, with no secret', async () => {
  const [primary, standby] = [owned(await startRedis('--requirepass', 'hunter2')), owned(await startRedis())];
  const report = reporter();
  const redis = [`redis://:hunter2@${primary.address}`, { url: standby.url, timeout: 5000 }];
  const cache = owned(layeredCache({ redis }, { onWarning: report }));
  await cache.set('warm', 1);
  await untilUp(cache);
  const calls = [
    (key) => cache.get(key),
    (key) => cache.set(key, 'private-value'),
    (key) => cache.delete(key),
    (key) => cache.getOrSet(key, () => 'private-value'),
  ];
  const callAll = async (keys) => {
    while (keys.length > 0) await Promise.all(keys.splice(0, 500).map((key, at) => calls[at % 4](key)));
  };

  primary.freeze();
  await callAll(someKeys(5000, 'private-key:frozen'));
  const first = await takeEvents();
  await primary.kill();
  await expect.poll(() => cache.health()[1].error.code).toBe('UNREACHABLE');
  await callAll(someKeys(5000, 'private-key:dead'));
  report.flush();
  const events = [...first, ...(await takeEvents())];

  expect(story(first)).toEqual([['began', 1]]);
  expect(events.length).toBeLessThanOrEqual(3);
  expect(total(events)).toBeGreaterThanOrEqual(10_000);
  expect(total(events)).toBe(cache.health()[1].failures);
  expect(Object.keys(events.at(-1).extra.causes).sort()).toEqual(['TIMEOUT', 'UNREACHABLE']);
  expect(JSON.stringify(events)).not.toMatch(/hunter2|private-key|private-value/);
});

test('warnings and events carry the namespace, of which a hundred are named and the rest is one', async () => {
  const [report, warnings, primary] = [reporter(), [], owned(await startRedis())];
  const onWarning = (one) => warnings.push(one) && report(one);
  const cache = owned(layeredCache({ redis: [primary.url] }, { onWarning }));
  await primary.kill();
  await cache.namespace('shelf').namespace('prices').get('a');
  await cache.get('a');
  expect(warnings.map(({ namespace }) => namespace)).toEqual([['shelf', 'prices'], []]);
  for (const name of someKeys(300)) await cache.namespace(name).get('a');
  report.flush();
  const [first, last] = await takeEvents();
  expect([first.tags.namespace, last.tags.namespace]).toEqual(['shelf/prices', '(other)']);
  expect([Object.keys(last.extra.namespaces).length, last.extra.namespaces['(other)']]).toEqual([100, 201]);
});

test('the first failure is a warning with the tier, operation and cause as tags', async () => {
  reporter()(warning());

  expect(await takeEvents()).toMatchObject([
    {
      level: 'warning',
      tags: { tier: 'primary', operation: 'get', cause: 'TIMEOUT' },
      fingerprint: ['tierfall', 'primary', 'outage'],
      exception: {
        values: [{ type: 'MultiCacheWarning', value: expect.stringContaining('"primary" failed (TIMEOUT)') }],
      },
    },
  ]);
});

test("nothing of a third-party tier's or a loader's error reaches Sentry", async () => {
  const leaky = Object.assign(new Error('hunter2', { cause: new Error('hunter2') }), {
    name: 'hunter2',
    code: 'hunter2',
  });
  const theirs = new FaultyAdapter({ name: 'theirs' });
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter(), theirs], { onWarning: reporter() }));
  const options = { ttl: '1s', staleIfError: '1m' };
  const advance = stopClock();
  await cache.getOrSet('hunter2', () => 'hunter2', options);
  advance(1000);

  theirs.fail('get', leaky);
  await cache.getOrSet('hunter2', () => Promise.reject(leaky), options);

  const events = await takeEvents();
  expect(events.map(({ tags }) => `${tags.tier} ${tags.cause}`)).toEqual(['theirs OTHER', 'loader OTHER']);
  expect(JSON.stringify(events)).not.toContain('hunter2');
});

test('with includeKeys, an event carries up to ten keys', async () => {
  const report = reporter({ includeKeys: true });
  for (const key of someKeys(100)) report(warning('TIMEOUT', { key }));
  report.flush();

  expect((await takeEvents()).map(({ extra }) => extra.keys)).toEqual([['key:0'], someKeys(11).slice(1)]);
});

describe('over time', () => {
  test('an outage of a day is three events, whose counts add up', async () => {
    vi.useFakeTimers();
    const report = reporter();
    for (let count = 0; count < 10_000; count++) {
      report(warning(count % 2 ? 'TIMEOUT' : 'UNREACHABLE'));
      vi.advanceTimersByTime(9000);
    }
    vi.advanceTimersByTime(2 * MINUTE);

    expect(vi.getTimerCount()).toBe(0);
    expect(story(await takeEvents())).toEqual([
      ['began', 1],
      ['continues', 6],
      ['quiet', 9993],
    ]);
  });

  test('a failure after a quiet interval is a new event in the same Sentry issue', async () => {
    vi.useFakeTimers();
    const report = reporter({ interval: '5s' });
    report(warning());
    vi.advanceTimersByTime(5000);
    report(warning());

    const events = await takeEvents();
    expect(events.map(({ extra }) => extra.phase)).toEqual(['began', 'began']);
    expect(events[1].fingerprint).toEqual(events[0].fingerprint);
  });

  test('an SDK that throws harms neither a call nor the timer', () => {
    vi.useFakeTimers();
    const captureException = vi.fn(() => {
      throw new Error('broken');
    });
    const report = sentryReporter({ captureException });
    report(warning());
    report(warning());
    vi.advanceTimersByTime(2 * MINUTE);

    expect(captureException).toHaveBeenCalledTimes(2);
  });
});

test('values that are too large hide no outage, and one tier hides no other', async () => {
  const report = reporter();
  report(warning('TOO_LARGE'));
  report(warning('TIMEOUT'));
  report(warning('TIMEOUT', { tier: 'standby' }));

  expect((await takeEvents()).map(({ fingerprint }) => fingerprint.join(' '))).toEqual([
    'tierfall primary TOO_LARGE',
    'tierfall primary outage',
    'tierfall standby outage',
  ]);
});

test('past a hundred failing tiers, the rest are counted together', () => {
  const events = [];
  const report = sentryReporter({ captureException: (_, event) => events.push(event) });
  for (const tier of someKeys(5000)) report(warning('TIMEOUT', { tier }));
  report.flush();

  expect(events).toHaveLength(102);
  expect(total(events)).toBe(5000);
});

test('the reporter holds no process open, and sends its last count when the process is done', async () => {
  const program = `
    import { sentryReporter } from ${JSON.stringify(new URL('../../../../dist/sentry.js', import.meta.url))};
    const report = sentryReporter({ captureException: (_, { extra }) => console.log(extra.phase + ' ' + extra.count) });
    for (let i = 0; i < 5; i++) report({ operation: 'get', failures: [{ tier: 'a', error: new Error() }] });`;
  const args = ['--input-type=module', '--eval', program];

  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 20_000 });

  expect(stdout).toBe('began 1\nquiet 4\n');
});

test.each([
  ['no SDK', [undefined], 'Sentry must be an SDK with captureException'],
  ['an unknown option', [Sentry, { keys: true }], 'sentryReporter has no option "keys"'],
  ['an interval of zero', [Sentry, { interval: 0 }], 'interval is 0 ms'],
])('%s is refused', (_, args, message) => {
  expect(() => sentryReporter(...args)).toThrow(InvalidOptionError);
  expect(() => sentryReporter(...args)).toThrow(message);
});

test('sentryReporter that is passed as the handler, and not called, says so once', () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  for (const code of ['TIMEOUT', 'REFUSED']) expect(() => sentryReporter(warning(code))).toThrow();
  expect(emitWarning.mock.calls).toEqual([[expect.stringContaining('sentryReporter(Sentry)')]]);
  emitWarning.mockRestore();
});
