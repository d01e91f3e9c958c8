export type { ClusterOptions, RedisClient, SentinelOptions } from './endpoint.ts';
export { RedisAdapter, type RedisAdapterOptions } from './redis-adapter.ts';
