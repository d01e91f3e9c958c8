export type { SetEntry } from './api/arguments.ts';
export type { AddResult, IncrementResult, UpdateResult } from './api/atomic.ts';
export type { CacheView } from './api/cache-view.ts';
export {
  asOptions,
  checkMemoizeOptions,
  type GetOrSetOptions,
  type IncrementOptions,
  type LoadOptions,
  type ReadOptions,
  type SetOptions,
  type ValueOptions,
} from './api/call-options.ts';
export type { ViewOptions } from './api/choice.ts';
export { claim } from './api/claims.ts';
export type { SessionOptions } from './api/context.ts';
export type {
  CacheEvents,
  HitEvent,
  LoadEvent,
  MismatchEvent,
  MissEvent,
  QueueEvent,
  SkipEvent,
  StaleEvent,
} from './api/events.ts';
export type { Loader, ManyLoader, RowId } from './api/loading.ts';
export type { TierList } from './api/members.ts';
export { type CallOptions, keyIfAny, loadByKey } from './api/memoize/keyed-call.ts';
export type { Memoized, MemoizeOptions } from './api/memoize/memoized.ts';
export { MultiCacheAdapter, type MultiCacheAdapterOptions } from './api/multi-cache-adapter.ts';
export {
  MultiCacheSessionAdapter,
  type MultiCacheSessionOptions,
} from './api/multi-cache-session-adapter.ts';
export { apartFromTransactions } from './api/transactions.ts';
export type { TypedView } from './api/typed-view.ts';
export { inVersion } from './api/versions.ts';
export type { Requirement } from './call/call.ts';
export { callSafely, type WarningHandler } from './call/warnings.ts';
export { UNNAMED } from './engine.ts';
export { type CopyCounts, copyEntries } from './operator/copy.ts';
export { type Fleet, type FleetProcess, fleetOf } from './operator/fleet.ts';
export type { EntryState, TierInspection } from './operator/inspection.ts';
export { Inspector, type TierStatus } from './operator/inspector.ts';
export { Operator } from './operator/operator.ts';
export type { Answers } from './operator/roll-caller.ts';
export type { Bypass, CacheStats, Counts, HotKey, NamespaceStats } from './stats/cache-stats.ts';
export { growth, hitsIn, NO_COUNTS, plus } from './stats/counts.ts';
export type { TierAdapter, TierOperations, TierSession } from './third-party/tier-adapter.ts';
export type { Observer, SkipCause, StaleCause } from './tiers/observer.ts';
export type { StateListener, TierHealth, TierState, TierStateChange } from './tiers/tier-health.ts';
