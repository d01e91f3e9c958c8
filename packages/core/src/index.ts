// What the other packages build on. The names that users get are listed in the root's src/index.ts.
export * from './api/address.ts';
export * from './api/contract.ts';
export * from './api/duration.ts';
export * from './api/errors.ts';
export * from './api/options.ts';
export * from './api/tls.ts';
export { BigIntBudget } from './codec/bigint-budget.ts';
export { serializeBinary } from './codec/binary.ts';
export { escapedSlicesOf } from './codec/bounded-text.ts';
export {
  type Codec,
  type CodecOptions,
  createCodec,
  defaultCodec,
  outdatedTestOf,
  type Payload,
} from './codec/codec.ts';
export type { CompressionOptions } from './codec/compression.ts';
export type { EncryptionOptions } from './codec/encryption.ts';
export { isError } from './codec/error-parts.ts';
export { hasPrivateState } from './codec/hidden-state.ts';
export { holdsErrorOrRegExp } from './codec/json-text.ts';
export { MAX_DEPTH, OversizeError } from './codec/limits.ts';
export * from './codec/schema.ts';
export { placeOf } from './codec/serialize.ts';
export type { Stored } from './codec/stored.ts';
export type { CodecType } from './codec/types.ts';
export * from './health/circuit-breaker.ts';
export * from './health/guard.ts';
export * from './health/latency.ts';
export * from './health/lull.ts';
export * from './health/watchdog.ts';
export * from './store/connect-limit.ts';
export * from './store/entry.ts';
export * from './store/grace.ts';
export * from './store/ids.ts';
export * from './store/other-copy.ts';
export * from './store/pending-calls.ts';
export * from './store/settings.ts';
export * from './store/store.ts';
export * from './store/store-adapter.ts';
export * from './store/stored-form.ts';
export * from './store/tokens.ts';
export * from './store/unfinished-clear.ts';
export * from './util/all.ts';
export * from './util/async-context.ts';
export * from './util/batching.ts';
export * from './util/busy-map.ts';
export * from './util/chunks.ts';
export * from './util/json.ts';
export * from './util/keyed-queue.ts';
export { LinkedQueue } from './util/linked-queue.ts';
export * from './util/next-turn.ts';
export * from './util/shared-reads.ts';
export * from './util/warn-once.ts';
export * from './util/wording.ts';
