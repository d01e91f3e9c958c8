// Warnings to Sentry: 10,000 calls during an outage make two events, for its start and its end.
// With SENTRY_DSN set they go to your project. Without it they are only printed.
import { setTimeout as sleep } from 'node:timers/promises';
import * as Sentry from '@sentry/node';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { sentryReporter } from 'tierfall/sentry';
import { FaultyAdapter } from 'tierfall/testing';

const sendNothing: Sentry.NodeOptions = {
  dsn: 'http://public@127.0.0.1/1',
  transport: () => ({ send: async () => ({}), flush: async () => true }),
};

Sentry.init({
  ...(process.env.SENTRY_DSN ? { dsn: process.env.SENTRY_DSN } : sendNothing),
  beforeSend(event) {
    console.log(`${event.level}: ${event.exception?.values?.[0]?.value}`);
    console.log(`  tags: ${JSON.stringify(event.tags)}`);
    console.log(`  counts: ${JSON.stringify(event.extra?.operations)}`);
    return event;
  },
});

// These two stand in for Redis servers, so that the program needs none.
const primary = new FaultyAdapter({ name: 'primary' });
const standby = new MemoryAdapter({ name: 'standby' });

const reporter = sentryReporter(Sentry);
const cache = new MultiCacheAdapter([primary, standby], { name: 'shop', onWarning: reporter });
reporter.watch(cache);

primary.hang();
for (let id = 0; id < 5000; id++) {
  await cache.set(`user:${id}`, { id });
  await cache.get(`user:${id}`);
}
primary.recover();
while (cache.health().some(({ state }) => state !== 'up')) await sleep(10);

// To shut down: the cache first, then the reporter's last count, then Sentry.
await cache.close();
reporter.flush();
await Sentry.close(2000);
