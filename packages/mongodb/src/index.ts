export {
  MongoAdapter,
  type MongoAdapterOptions,
  type MongoDBClient,
  type MongoOptions,
} from './mongo-adapter.ts';
