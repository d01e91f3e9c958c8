// The two lower tiers of the tour, and a way to stop one of them.
import { MemoryAdapter, type TierAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';
import { FaultyAdapter } from 'tierfall/testing';
import { hasRedisServer, startRedis } from './throwaway-redis.ts';

interface Stage {
  readonly description: string;
  readonly primary: TierAdapter;
  readonly standby: TierAdapter;
  /** The primary keeps its entries, and answers nothing. */
  stopPrimary(): void;
  resumePrimary(): void;
  close(): Promise<unknown>;
}

export async function setStage(): Promise<Stage> {
  return hasRedisServer() ? onRedis() : inProcess();
}

async function onRedis(): Promise<Stage> {
  const [primary, standby] = await Promise.all([startRedis(), startRedis()]);
  return {
    description: `The last two are throwaway Redis servers, at ${primary.address} and ${standby.address}.`,
    primary: new RedisAdapter({ name: 'primary', url: primary.url }),
    standby: new RedisAdapter({ name: 'standby', url: standby.url }),
    stopPrimary: () => primary.freeze(),
    resumePrimary: () => primary.thaw(),
    close: () => Promise.all([primary.close(), standby.close()]),
  };
}

function inProcess(): Stage {
  const primary = new FaultyAdapter({ name: 'primary' });
  return {
    description: 'All are in this process, since redis-server is not on PATH.',
    primary,
    standby: new MemoryAdapter({ name: 'standby' }),
    stopPrimary: () => primary.hang(),
    resumePrimary: () => primary.recover(),
    close: async () => {},
  };
}
