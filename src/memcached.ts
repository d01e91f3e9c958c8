export { MemcachedAdapter, type MemcachedAdapterOptions, type MemcachedClient } from '@tierfall/memcached';
