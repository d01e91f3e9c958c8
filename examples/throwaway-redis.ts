// Redis servers for the examples: on loopback, on free ports, and gone when the program ends.
import { spawnSync } from 'node:child_process';

export { startRedis } from '../test/support/redis.ts';

export function hasRedisServer(): boolean {
  return spawnSync('redis-server', ['--version']).status === 0;
}

// The servers are removed on 'exit', which a signal alone would skip.
process.once('SIGINT', () => process.exit(130));
process.once('SIGTERM', () => process.exit(143));
