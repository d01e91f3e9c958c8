export { SqliteAdapter, type SqliteAdapterOptions, type SqliteOptions } from './sqlite-adapter.ts';
