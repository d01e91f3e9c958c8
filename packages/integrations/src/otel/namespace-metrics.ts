import { type BatchObservableCallback, type Meter, ValueType } from '@opentelemetry/api';
import { type Counts, growth, hitsIn, type MultiCacheAdapter, NO_COUNTS, plus } from '@tierfall/multicache';
import { OTHER_NAMESPACES } from '../namespace-labels.ts';
import type { Places } from './places.ts';

const COUNTERS: [name: string, description: string, read: (counts: Counts) => number][] = [
  ['hits', 'Reads that a fresh entry answered', hitsIn],
  ['misses', 'Reads that no tier answered', ({ misses }) => misses],
  ['mismatches', 'Entries that verify found to differ from their loader', ({ mismatches }) => mismatches],
];

/** Reads `stats()` whenever metrics are collected, so calls pay nothing. Returns a function that ends this. */
export function watchNamespaces(cache: MultiCacheAdapter, meter: Meter, places: Places): () => void {
  const counters = COUNTERS.map(([name, description, read]) => ({
    counter: meter.createObservableCounter(`tierfall.namespace.${name}`, {
      description,
      valueType: ValueType.INT,
    }),
    read,
  }));
  // A counter must never fall, and a namespace that loses its place in `stats()` starts there again at zero.
  const totals = new Map<string | undefined, Counts>();
  let last = new Map<string, Counts>();

  const collect: BatchObservableCallback = (result) => {
    const { namespaces, others } = cache.stats();
    const latest = new Map(namespaces.map((one) => [JSON.stringify(one.namespace), one]));
    for (const [name, now] of latest) {
      const label = places.labelOf(now.namespace);
      if (label !== OTHER_NAMESPACES)
        totals.set(label, plus(totals.get(label) ?? NO_COUNTS, growth(now, last.get(name))));
    }
    last = latest;
    const all = namespaces.reduce((sum: Counts, one) => plus(sum, one), others);
    const rest = [...totals.values()].reduce((sum, one) => plus(sum, one, -1), all);
    for (const [label, counts] of rest.reads > 0 ? [...totals, [OTHER_NAMESPACES, rest] as const] : totals)
      for (const { counter, read } of counters)
        result.observe(counter, read(counts), places.attributesOf(label));
  };
  const instruments = counters.map(({ counter }) => counter);
  meter.addBatchObservableCallback(collect, instruments);
  return () => meter.removeBatchObservableCallback(collect, instruments);
}
