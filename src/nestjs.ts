export { Cached, type CachedOptions } from '../packages/integrations/src/nestjs/cached.ts';
export { Invalidate, type InvalidateOptions } from '../packages/integrations/src/nestjs/invalidate.ts';
export {
  type TierfallAsyncOptions,
  type TierfallDynamicModule,
  TierfallModule,
} from '../packages/integrations/src/nestjs/module.ts';
export type { AsyncMethodDecorator } from '../packages/integrations/src/nestjs/wrap-method.ts';
