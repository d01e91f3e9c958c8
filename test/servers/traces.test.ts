// Each tracer patches its whole process, so each case has one of its own.
import { describe, expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';
import { startCluster, startSentinels } from '#support/redis-groups';

function sentry(require) {
  const Sentry = require('@sentry/node');
  const sent = [];
  const send = async ([, items]) => void sent.push(...items.map(([, item]) => item));
  const transport = () => ({
    send: async (envelope) => (await send(envelope)) ?? {},
    flush: async () => true,
  });
  Sentry.init({ dsn: 'http://public@127.0.0.1/1', tracesSampleRate: 1, transport });
  return {
    inRequest: (work) => Sentry.startSpan({ name: 'request' }, work),
    end: async () => (await Sentry.close()) && JSON.stringify(sent),
  };
}

function openTelemetry(require, settings) {
  const { context, trace } = require('@opentelemetry/api');
  const { AsyncLocalStorageContextManager } = require('@opentelemetry/context-async-hooks');
  const { IORedisInstrumentation } = require('@opentelemetry/instrumentation-ioredis');
  const {
    BasicTracerProvider,
    InMemorySpanExporter,
    SimpleSpanProcessor,
  } = require('@opentelemetry/sdk-trace-base');
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(provider);
  new IORedisInstrumentation(settings).setTracerProvider(provider);
  return {
    inRequest: (work) =>
      trace.getTracer('test').startActiveSpan('request', (span) => work().finally(() => span.end())),
    async end() {
      await provider.forceFlush();
      return JSON.stringify(
        exporter.getFinishedSpans().map(({ name, attributes, events }) => [name, attributes, events]),
      );
    },
  };
}

/** Uses a cache in every way that sends a key or a value, with one tier down, and waits for some heartbeats. */
async function application(require, { tracer, settings, place, client, ownURL, deadURL }) {
  const { inRequest, end } = new Function(`return ${tracer}`)()(require, settings);
  const { MultiCacheAdapter } = require('tierfall');
  const { RedisAdapter } = require('tierfall/redis');
  const { TierfallStore } = require('tierfall/express-session');
  const own = new (require(client ?? 'ioredis').Redis)(ownURL, { protocol: 2 });
  const ids = [];

  await inRequest(async () => {
    const primary = new RedisAdapter(client ? { client: own } : place);
    const cache = new MultiCacheAdapter([primary, new RedisAdapter({ url: deadURL })]);
    const watched = new MultiCacheAdapter([new RedisAdapter({ url: ownURL, prefix: 'watched:' })]);
    await cache.set('private-key', 'private-value', { tags: ['private-tag'] });
    await cache.getOrSet('private-load', () => Buffer.from('private-value').toString());
    await cache.namespace('private-namespace').clear();

    const store = new TierfallStore(cache);
    const session = require('express-session')({
      store,
      secret: 's',
      resave: false,
      saveUninitialized: false,
    });
    const server = require('express')()
      .use(session, (request, response) => {
        request.session.user = 'private-user';
        ids.push(request.sessionID);
        response.end();
      })
      .listen(0, '127.0.0.1');
    await require('node:events').once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;
    const login = await fetch(url);
    await login.text();
    await (await fetch(url, { headers: { cookie: login.headers.get('set-cookie').split(';')[0] } })).text();
    server.close().closeAllConnections();

    await own.get('control');
    // Six heartbeats of a subscription span at least one of every other connection.
    const pings = async () => Number(/cmdstat_ping:calls=(\d+)/.exec(await own.info('commandstats'))[1]);
    const enough = (await pings()) + (client || place.url ? 12 : 6);
    while ((await pings()) < enough) await new Promise((resolve) => setTimeout(resolve, 100));
    await Promise.all([cache.close(), watched.close()]);
  });
  own.disconnect();
  return { trace: await end(), ids };
}

async function traceOf(tracer, { place = undefined, ...rest } = {}) {
  const [redis, dead] = await Promise.all([startRedis().then(owned), startRedis().then(owned)]);
  await dead.kill();
  const input = {
    tracer: String(tracer),
    place: place ?? { url: redis.url },
    ownURL: redis.url,
    deadURL: dead.url,
  };
  const { trace, ids } = await runProgram(application, { ...input, ...rest });

  expect(trace).toContain('get control');
  expect(ids).toEqual([expect.any(String), ids[0]]);
  expect(trace).not.toContain('private-');
  expect(trace).not.toContain(ids[0]);
  return { trace, deadPort: dead.port };
}

describe.each([
  ['Sentry', sentry],
  ['OpenTelemetry', openTelemetry],
])(
  '%s traces the application’s own client, and no key, value, session id, heartbeat or probe',
  (_, tracer) => {
    it.each([
      ['a URL', async () => ({})],
      ['an ioredis 5 client', async () => ({ client: 'ioredis5' })],
      ['a cluster', async () => ({ place: { cluster: owned(await startCluster()).nodes } })],
      ['Sentinels', async () => ({ place: { sentinel: owned(await startSentinels()).options } })],
    ])('of a cache on %s', { timeout: 60_000 }, async (_, start) => {
      const { trace, deadPort } = await traceOf(tracer, await start());
      expect(trace).not.toMatch(/"(ping|evalsha|eval|mget|hscan|subscribe|cluster|sentinel)\b/);
      expect(trace).not.toMatch(new RegExp(`:${deadPort}\\b`));
    });
  },
);

it('OpenTelemetry finds no key or value even when it is told to trace commands outside of requests', async () => {
  const { trace } = await traceOf(openTelemetry, { settings: { requireParentSpan: false } });
  expect(trace).toContain('"evalsha"');
});
