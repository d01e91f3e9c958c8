export {
  PostgresAdapter,
  type PostgresAdapterOptions,
  type PostgresOptions,
  type PostgresPool,
} from '@tierfall/postgres';
