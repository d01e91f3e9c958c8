import { type BatchObservableCallback, type Meter, ValueType } from '@opentelemetry/api';
import type { MultiCacheAdapter, TierState } from '@tierfall/multicache';

const STATES: TierState[] = ['up', 'down', 'repairing'];

/** Reads `health()` whenever metrics are collected, so calls pay nothing. Returns a function that ends this. */
export function watchHealth(cache: MultiCacheAdapter, meter: Meter): () => void {
  const counting = (description: string) => ({ description, valueType: ValueType.INT });
  const hits = meter.createObservableCounter('tierfall.tier.hits', counting('Reads that the tier answered'));
  const misses = meter.createObservableCounter(
    'tierfall.tier.misses',
    counting('Reads for which the tier had no entry'),
  );
  const failures = meter.createObservableCounter(
    'tierfall.tier.failures',
    counting('Calls for which the tier failed or was skipped'),
  );
  const debts = meter.createObservableGauge('tierfall.tier.debts', counting('Deletions that the tier owes'));
  const state = meter.createObservableGauge(
    'tierfall.tier.state',
    counting('1 for the state that the tier is in, and 0 for the others'),
  );

  const collect: BatchObservableCallback = (result) => {
    for (const tier of cache.health()) {
      const attributes = { 'tierfall.cache': cache.name, 'tierfall.tier': tier.name };
      result.observe(hits, tier.hits, attributes);
      result.observe(misses, tier.misses, attributes);
      result.observe(failures, tier.failures, attributes);
      result.observe(debts, tier.debts, attributes);
      for (const name of STATES) {
        result.observe(state, Number(tier.state === name), { ...attributes, 'tierfall.state': name });
      }
    }
  };
  const instruments = [hits, misses, failures, debts, state];
  meter.addBatchObservableCallback(collect, instruments);
  return () => meter.removeBatchObservableCallback(collect, instruments);
}
