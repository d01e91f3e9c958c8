export { KeyvTierfall, type KeyvTierfallOptions } from '../packages/integrations/src/keyv/keyv-tierfall.ts';
