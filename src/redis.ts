export { RedisAdapter, type RedisAdapterOptions } from '@tierfall/redis';
