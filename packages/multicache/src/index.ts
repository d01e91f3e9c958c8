export type { SetEntry } from './arguments.ts';
export { CacheView, type Loader, type ManyLoader } from './cache-view.ts';
export type { Requirement } from './call.ts';
export { checkRequirement, type SessionOptions } from './context.ts';
export type { TierAdapter, TierOperations, TierSession } from './foreign/foreign-adapter.ts';
export type { LoadOptions, ReadOptions, SetOptions } from './loading/plan.ts';
export type { TierList } from './members.ts';
export {
  engineOf,
  MultiCacheAdapter,
  type MultiCacheAdapterOptions,
  type StateListener,
} from './multi-cache-adapter.ts';
export { MultiCacheSessionAdapter, type MultiCacheSessionOptions } from './multi-cache-session-adapter.ts';
export type { Observer } from './observer.ts';
export { type CopyCounts, copyEntries } from './operator/copy.ts';
export { Inspector, type TierStatus } from './operator/inspector.ts';
export type { Schema, SchemaResult } from './schema.ts';
export type { TierHealth, TierState, TierStateChange } from './tier.ts';
export type { WarningHandler } from './warnings.ts';
