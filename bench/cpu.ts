import type { RedisServer } from '../test/support/redis.ts';

/** The CPU time that this process has used. */
export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export async function redisCpuMs(redis: RedisServer): Promise<number> {
  const seconds = (await redis.send('info', 'cpu')).matchAll(/^used_cpu_(?:sys|user):(\S+)/gm);
  return [...seconds].reduce((ms, [, used]) => ms + 1000 * Number(used), 0);
}
