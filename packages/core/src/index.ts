// What the other packages build on. The names that users get are listed in the root's src/index.ts.

export * from './adapter/define-store.ts';
export * from './adapter/grace.ts';
export * from './adapter/other-copy.ts';
export * from './adapter/pending-calls.ts';
export * from './adapter/settings.ts';
export * from './adapter/store-adapter.ts';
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
  isOwnCodec,
  outdatedTestOf,
} from './codec/codec.ts';
export type { CompressionOptions } from './codec/compression.ts';
export type { EncryptionOptions } from './codec/encryption.ts';
export { isError } from './codec/error-parts.ts';
export { hasPrivateState } from './codec/hidden-state.ts';
export { holdsErrorOrRegExp } from './codec/json-text.ts';
export { MAX_DEPTH, OversizeError } from './codec/limits.ts';
export type { Payload } from './codec/payload.ts';
export * from './codec/schema.ts';
export { placeOf } from './codec/serialize.ts';
export type { Stored } from './codec/stored.ts';
export type { CodecType } from './codec/types.ts';
export * from './format/entry.ts';
export * from './format/expiry.ts';
export * from './format/holds.ts';
export * from './format/ids.ts';
export * from './format/item.ts';
export * from './format/messages.ts';
export * from './format/stored-form.ts';
export * from './format/tokens.ts';
export * from './kit/batching.ts';
export * from './kit/burst.ts';
export type { NewItem } from './kit/cas/edits.ts';
export * from './kit/cas/item-store.ts';
export * from './kit/cas/items.ts';
export * from './kit/cas/swaps.ts';
export * from './kit/circuit-breaker.ts';
export * from './kit/driver/cas-store.ts';
export * from './kit/driver/driver.ts';
export * from './kit/driver/load-peer.ts';
export * from './kit/guard.ts';
export * from './kit/keyed-queue.ts';
export * from './kit/latency.ts';
export * from './kit/link/connect-limit.ts';
export * from './kit/link/lane.ts';
export * from './kit/link/link.ts';
export * from './kit/link/lull.ts';
export * from './kit/link/server-clocks.ts';
export * from './kit/listeners.ts';
export * from './kit/shared-reads.ts';
export * from './kit/watchdog.ts';
export * from './port/breaker.ts';
export * from './port/broadcast.ts';
export * from './port/history.ts';
export * from './port/leases.ts';
export * from './port/ledger.ts';
export * from './port/store.ts';
export * from './port/timing.ts';
export * from './port/unfinished-clear.ts';
export * from './util/abort.ts';
export * from './util/all.ts';
export * from './util/async-context.ts';
export * from './util/bounded-map.ts';
export * from './util/busy-map.ts';
export * from './util/chunks.ts';
export * from './util/enumerable.ts';
export * from './util/json.ts';
export { LinkedQueue } from './util/linked-queue.ts';
export * from './util/next-turn.ts';
export * from './util/warn-once.ts';
export * from './util/wording.ts';
