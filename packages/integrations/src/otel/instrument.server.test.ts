import { context, metrics, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { InvalidOptionError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { forAllTests, owned, someKeys, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { instrument } from './instrument.ts';

const redis = forAllTests(startRedis);
beforeAll(() => void context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable()));
afterAll(() => context.disable());

class OnDemandReader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

function startSDK() {
  const reader = new OnDemandReader();
  const exporter = new InMemorySpanExporter();
  const meterProvider = new MeterProvider({ readers: [reader] });
  const tracerProvider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const collect = async () =>
    (await reader.collect()).resourceMetrics.scopeMetrics.flatMap((one) => one.metrics);
  return {
    providers: { meterProvider, tracerProvider },
    collect,
    spans: (name?) => exporter.getFinishedSpans().filter((span) => !name || span.name === name),
    inSpan: (name, work) =>
      tracerProvider.getTracer('app').startActiveSpan(name, (span) => work().finally(() => span.end())),
    /** The value of the metric's point that has all of these attribute values. */
    async read(name, ...values) {
      const points = (await collect()).find(({ descriptor }) => descriptor.name === name)?.dataPoints;
      return points?.find((point) => values.every((one) => Object.values(point.attributes).includes(one)))
        ?.value;
    },
  };
}

async function instrumented(server = redis()) {
  const sdk = startSDK();
  const cache = owned(layeredCache({ redis: [server.url] }, { name: 'shop' }));
  await cache.clear();
  return { ...sdk, cache, stop: instrument(cache, sdk.providers) };
}

const idOf = (span) => span.spanContext().spanId;
const parentOf = (span) => span.parentSpanContext?.spanId;

test('each tier has its hits, misses and latency', async () => {
  const { cache, read } = await instrumented();
  await cache.set('a', 1);
  await Promise.all([cache.get('a'), cache.get('a'), cache.get('missing')]);

  expect(await read('tierfall.tier.hits', 'shop', 'memory')).toBe(2);
  expect(await read('tierfall.tier.misses', 'memory')).toBe(1);
  expect(await read('tierfall.tier.hits', 'primary')).toBe(0);
  expect(await read('tierfall.tier.misses', 'primary')).toBe(1);
  const latency = await read('tierfall.tier.duration', 'shop', 'primary', 'get');
  expect(latency.count).toBe(1);
  expect(latency.sum).toBeGreaterThan(0);
  expect(latency.sum).toBeLessThan(5);
});

test('reads, loads and spans carry their namespace, of which a hundred are named and the rest is one', async () => {
  const { cache, read, collect, spans } = await instrumented();
  const prices = cache.namespace('shelf').namespace('prices');
  for (let round = 0; round < 3; round++) await prices.getOrSet('a', () => 1);
  expect([
    await read('tierfall.namespace.hits', 'shelf/prices'),
    await read('tierfall.namespace.misses', 'shelf/prices'),
  ]).toEqual([2, 1]);
  expect((await read('tierfall.loader.duration', 'shelf/prices')).count).toBe(1);
  expect(new Set(spans().map(({ attributes }) => attributes['tierfall.namespace']))).toEqual(
    new Set(['shelf/prices']),
  );

  await Promise.all(someKeys(1000).map((name) => cache.namespace(name).getOrSet('a', () => 1)));
  const pointsOf = async (name) =>
    (await collect()).find(({ descriptor }) => descriptor.name === name).dataPoints;
  const misses = await pointsOf('tierfall.namespace.misses');
  expect([(await pointsOf('tierfall.loader.duration')).length, misses.length <= 101]).toEqual([101, true]);
  expect(misses.reduce((sum, { value }) => sum + value, 0)).toBe(1001);
  expect(await read('tierfall.namespace.misses', '(other)')).toBeGreaterThanOrEqual(901);
});

test('an outage shows in the failures, state and debts, and so does its end', async () => {
  const server = owned(await startRedis());
  const { cache, read, spans } = await instrumented(server);
  server.freeze();
  await cache.set('a', 1);
  await cache.delete('b');

  expect(await read('tierfall.tier.failures', 'primary')).toBe(2);
  expect(await read('tierfall.tier.debts', 'primary')).toBe(2);
  expect(await read('tierfall.tier.state', 'primary', 'down')).toBe(1);
  expect(await read('tierfall.tier.state', 'primary', 'up')).toBe(0);
  expect(await read('tierfall.tier.duration', 'set', 'TIMEOUT')).toMatchObject({ count: 1 });
  expect(spans()).toMatchObject([
    { status: { code: SpanStatusCode.ERROR }, attributes: { 'error.type': 'TIMEOUT' } },
  ]);

  server.thaw();
  await untilUp(cache);
  expect(await read('tierfall.tier.debts', 'primary')).toBe(0);
  expect(await read('tierfall.tier.state', 'primary', 'up')).toBe(1);
  expect(await read('tierfall.tier.duration', 'repair')).toMatchObject({ count: 2 });
  expect(spans('tierfall repair')).toEqual([]);
});

test("calls that travel in one batch each get a span under their own caller's", async () => {
  const { cache, inSpan, spans } = await instrumented();
  await Promise.all([inSpan('one', () => cache.get('a')), inSpan('two', () => cache.get('b'))]);

  const gets = spans('tierfall get');
  expect(gets.map(parentOf)).toEqual([...spans('one'), ...spans('two')].map(idOf));
  expect(gets[0].kind).toBe(SpanKind.CLIENT);
  expect(gets[0].attributes).toEqual({
    'tierfall.cache': 'shop',
    'tierfall.tier': 'primary',
    'tierfall.operation': 'get',
  });
});

test("a loader's span is under its caller's, and holds the loader's own spans", async () => {
  const { cache, inSpan, spans, read } = await instrumented();
  const value = await inSpan('request', () => cache.getOrSet('a', () => inSpan('query', async () => 7)));

  expect(value).toBe(7);
  expect(spans('tierfall load').map(parentOf)).toEqual(spans('request').map(idOf));
  expect(spans('query').map(parentOf)).toEqual(spans('tierfall load').map(idOf));
  expect(await read('tierfall.loader.duration', 'shop')).toMatchObject({ count: 1 });
});

test('a memory hit makes no span', async () => {
  const { cache, spans } = await instrumented();
  await cache.set('a', 1);
  await cache.get('a');

  expect(spans().map(({ name }) => name)).toEqual(['tierfall set']);
});

test('a loader of many keys that gives an Error for one has failed', async () => {
  const { cache, spans } = await instrumented();

  await cache.getOrSetMany(['good', 'bad'], () => [1, new Error()]);

  expect(spans('tierfall load')).toMatchObject([{ status: { code: SpanStatusCode.ERROR } }]);
});

test("no key, value or loader's message is in a span or a metric", async () => {
  const { cache, spans, collect } = await instrumented();
  const error = new Error('private');
  await cache.set('private', 'private', { tags: ['private'] });
  await expect(cache.namespace('shelf').getOrSet('private', () => Promise.reject(error))).rejects.toBe(error);

  expect(spans('tierfall load')).toMatchObject([{ status: { code: SpanStatusCode.ERROR } }]);
  const told = spans().map(({ name, attributes, events, status }) => [name, attributes, events, status]);
  expect(JSON.stringify([told, await collect()])).not.toContain('private');
});

test('once stopped, nothing more is recorded', async () => {
  const { cache, stop, spans, read } = await instrumented();
  stop();
  await cache.getOrSet('a', () => 1);

  expect(spans()).toEqual([]);
  expect(await read('tierfall.tier.misses', 'primary')).toBeUndefined();
});

test('a cache has one instrumentation at a time, and an old stop does not end a new one', async () => {
  const { cache, stop, providers, spans } = await instrumented();
  expect(() => instrument(cache, providers)).toThrow('"shop" is instrumented already');

  stop();
  instrument(cache, providers);
  stop();
  await cache.get('a');
  expect(spans()).toHaveLength(1);
});

test('the global providers serve when none are given', async () => {
  const { providers, spans, read } = startSDK();
  metrics.setGlobalMeterProvider(providers.meterProvider);
  trace.setGlobalTracerProvider(providers.tracerProvider);
  onTestFinished(() => {
    metrics.disable();
    trace.disable();
  });
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter()]));
  instrument(cache);
  await cache.getOrSet('a', () => 1);

  expect(spans('tierfall load')).toHaveLength(1);
  expect(await read('tierfall.tier.misses', 'memory')).toBe(1);
});

test('a wrong cache, provider or option is refused', () => {
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter()]));

  expect(() => instrument(owned(new MemoryAdapter()))).toThrow(InvalidOptionError);
  expect(() => instrument(cache, { meterProvider: {} })).toThrow('meterProvider must be a MeterProvider');
  expect(() => instrument(cache, { meter: {} })).toThrow('instrument has no option "meter"');
});

test('stale answers, skipped loads and the time in the queue are counted', async () => {
  const { providers, read } = startSDK();
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter()], { maxConcurrentLoads: 1 }));
  instrument(cache, providers);
  await Promise.all(['a', 'b'].map((key) => cache.getOrSet(key, () => 1, { staleIfError: '1h' })));
  await cache.expire('a');
  for (let turn = 0; turn < 4; turn++)
    await cache.getOrSet('a', () => Promise.reject(new Error('down')), { staleIfError: '1h' });

  expect([
    await read('tierfall.stale.answers', 'error'),
    await read('tierfall.stale.answers', 'backoff'),
  ]).toEqual([3, 1]);
  expect(await read('tierfall.loader.skips', 'key')).toBe(1);
  expect(await read('tierfall.queue.duration')).toMatchObject({ count: 1 });
});
