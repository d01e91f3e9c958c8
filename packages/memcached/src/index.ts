export { MemcachedAdapter, type MemcachedAdapterOptions } from './memcached-adapter.ts';
