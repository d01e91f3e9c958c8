export {
  PostgresAdapter,
  type PostgresAdapterOptions,
  type PostgresOptions,
  type PostgresPool,
} from './postgres-adapter.ts';
