export {
  type ClusterOptions,
  RedisAdapter,
  type RedisAdapterOptions,
  type RedisClient,
  type SentinelOptions,
} from '@tierfall/redis';
