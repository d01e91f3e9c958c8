export { SqliteAdapter, type SqliteAdapterOptions, type SqliteOptions } from '@tierfall/sqlite';
