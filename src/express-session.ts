export {
  type StoreCallback,
  TierfallStore,
  type TierfallStoreOptions,
} from '../packages/integrations/src/express-session/tierfall-store.ts';
