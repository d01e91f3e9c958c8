export { MemcachedAdapter, type MemcachedAdapterOptions } from '@tierfall/memcached';
