import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import * as Sentry from '@sentry/node';
import { afterAll, afterEach, beforeAll, onTestFinished, vi } from 'vitest';
import type { SentryEventContext } from '../../packages/integrations/src/sentry/event.ts';
import {
  type SentryReporterOptions,
  sentryReporter,
} from '../../packages/integrations/src/sentry/reporter.ts';

/** Points the real SDK at an endpoint of its own, for all the tests of a file. */
export function sentryOnLoopback() {
  const kept: Sentry.Event[] = [];
  let serial = 0;
  const endpoint = createServer(async (request, response) => {
    const body = await buffer(request);
    const [, header = '', event = ''] = String(
      request.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body,
    ).split('\n');
    if (JSON.parse(header).type === 'event') kept.push(JSON.parse(event));
    response.end('{}');
  });

  /** The events that have arrived since the last call, in the order in which they were made. */
  async function takeEvents() {
    vi.useRealTimers();
    await Sentry.flush();
    return kept.splice(0).sort((one, other) => Number(one.tags?.serial) - Number(other.tags?.serial));
  }

  function reporter(options?: SentryReporterOptions) {
    const captureException = (error: Error, context: SentryEventContext) =>
      Sentry.captureException(error, { ...context, tags: { ...context.tags, serial: serial++ } });
    const report = sentryReporter({ captureException }, options);
    onTestFinished(async () => {
      report.flush();
      await takeEvents();
    });
    return report;
  }

  beforeAll(async () => {
    await once(endpoint.listen(0, '127.0.0.1'), 'listening');
    Sentry.init({ dsn: `http://public@127.0.0.1:${(endpoint.address() as AddressInfo).port}/1` });
  });
  afterEach(async () => void (await takeEvents()));
  afterAll(async () => {
    await Sentry.close();
    endpoint.close().closeAllConnections();
  });
  return { takeEvents, reporter };
}
