export type { RedisCredentials } from './config/credentials.ts';
export type { ClusterOptions, RedisClient, SentinelOptions } from './config/endpoint.ts';
export type { NodeRedisClient } from './config/node-redis.ts';
export { RedisAdapter, type RedisAdapterOptions } from './redis-adapter.ts';
