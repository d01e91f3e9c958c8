// A bad day for a real PostgreSQL, in four scenes. Each is played without and with the options that protect it.
import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres } from '../../test/support/postgres.ts';
import { startRedis } from '../throwaway-redis.ts';
import { Fleet } from './fleet.ts';

const [redis, postgres] = await Promise.all([startRedis(), startPostgres()]);
await postgres.query('create table prices as select id, 100 * id as cents from generate_series(0, 999) id');
await postgres.query('alter table prices add primary key (id)');

/** Plays a scene on two fleets at once. The one that is guarded uses the cure. */
async function scene(
  title: string,
  cure: string,
  play: (each: (step: (fleet: Fleet, isGuarded: boolean) => unknown) => Promise<unknown>) => Promise<void>,
  limit = {},
): Promise<void> {
  const servers = { redis: redis.url, postgres: postgres.url };
  const fleets = [new Fleet(servers, `${title} 1:`), new Fleet(servers, `${title} 2:`, limit)];
  await play((step) => Promise.all(fleets.map((fleet, index) => step(fleet, index === 1))));
  console.log(title);
  for (const [index, fleet] of fleets.entries()) {
    const counts = `${fleet.queries} queries, ${fleet.mostAtOnce} at once, ${fleet.failedRequests} failed requests`;
    console.log(`  ${`${index === 0 ? 'without' : 'with'} ${cure}:`.padEnd(28)} ${counts}`);
    await fleet.close();
  }
}

await scene('The database is slow: 1,000 requests for 10 prices', 'softTimeout', async (each) => {
  await each((fleet) => fleet.warm(10, { ttl: 100, staleIfError: '1h' }));
  await sleep(100);
  await each((fleet, isGuarded) => {
    fleet.slowMs = 100;
    const timeout = isGuarded ? { softTimeout: 20 } : { loadTimeout: 20, backoff: false };
    return fleet.serve(1000, 10, 2000, { ttl: '1m', staleIfError: '1h', ...timeout });
  });
});

await scene(
  'The cache is cold: 800 requests for 800 prices',
  'maxConcurrentLoads',
  async (each) => {
    await each((fleet) => {
      fleet.slowMs = 50;
      return fleet.serve(800, 800, 0, { ttl: '1m' });
    });
  },
  { maxConcurrentLoads: 10 },
);

await scene('The database is down: 800 requests for 400 prices', 'backoff', async (each) => {
  const options = { ttl: 100, staleWhileRevalidate: '1h' };
  await each((fleet) => fleet.warm(400, options));
  await Promise.all([postgres.kill(), sleep(100)]);
  await each((fleet, isGuarded) => fleet.serve(800, 400, 4000, { ...options, backoff: isGuarded }));
  await postgres.start();
});

await scene(
  'A tag is invalidated while it is down: 200 requests for 10 prices',
  'expireByTag',
  async (each) => {
    const options = { ttl: '1h', staleIfError: '1d', tags: ['prices'] };
    await each((fleet) => fleet.warm(10, options));
    await postgres.kill();
    await each(({ cache }, isGuarded) =>
      isGuarded ? cache.expireByTag('prices') : cache.deleteByTag('prices'),
    );
    await each((fleet) => fleet.serve(200, 10, 500, options));
  },
);

await Promise.all([redis.close(), postgres.close()]);
