export type { MemcachedClient } from './endpoints.ts';
export { MemcachedAdapter, type MemcachedAdapterOptions } from './memcached-adapter.ts';
