export {
  MongoAdapter,
  type MongoAdapterOptions,
  type MongoDBClient,
  type MongoOptions,
} from '@tierfall/mongodb';
