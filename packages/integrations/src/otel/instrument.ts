import { type MeterProvider, metrics, type TracerProvider, trace } from '@opentelemetry/api';
import { expecting, hasMethods, readOptions } from '@tierfall/core';
import { type MultiCacheAdapter, Operator } from '@tierfall/multicache';
import { watchHealth } from './health-metrics.ts';
import { watchNamespaces } from './namespace-metrics.ts';
import { Places } from './places.ts';
import { TimingObserver } from './timing-observer.ts';

/** Where the metrics and spans go. */
export interface InstrumentOptions {
  /** Default: the global one, which must be registered by now. */
  meterProvider?: MeterProvider | undefined;
  /** Default: the global one. */
  tracerProvider?: TracerProvider | undefined;
}

const CHECKS = {
  meterProvider: expecting<MeterProvider>('a MeterProvider', (value) => hasMethods(value, 'getMeter')),
  tracerProvider: expecting<TracerProvider>('a TracerProvider', (value) => hasMethods(value, 'getTracer')),
};

/**
 * Reports a cache to OpenTelemetry: metrics for each tier and namespace, and spans for remote calls and loaders. They hold
 * no key and no value. Returns a function that stops this.
 *
 * @example
 * const stop = instrument(cache);
 */
export function instrument(cache: MultiCacheAdapter, options?: InstrumentOptions): () => void {
  const operator = new Operator(cache);
  const { meterProvider = metrics, tracerProvider = trace } = readOptions('instrument', options, CHECKS);
  const meter = meterProvider.getMeter('tierfall');
  const places = new Places(cache.name);
  const observer = new TimingObserver(places, meter, tracerProvider.getTracer('tierfall'));
  const stops = [
    operator.observe(observer),
    watchHealth(cache, meter),
    watchNamespaces(cache, meter, places),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
