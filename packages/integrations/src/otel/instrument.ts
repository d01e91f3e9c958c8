import { type MeterProvider, metrics, type TracerProvider, trace } from '@opentelemetry/api';
import { expecting, hasMethods, InvalidOptionError, quote, readOptions } from '@tierfall/core';
import { engineOf, type MultiCacheAdapter } from '@tierfall/multicache';
import { watchHealth } from './health-metrics.ts';
import { TimingObserver } from './timing-observer.ts';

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
 * Reports a cache to OpenTelemetry: metrics for each tier, and spans for remote calls and loaders. They hold
 * no key and no value. Returns a function that stops this.
 *
 * @example
 * const stop = instrument(cache);
 */
export function instrument(cache: MultiCacheAdapter, options?: InstrumentOptions): () => void {
  const engine = engineOf(cache);
  const { meterProvider = metrics, tracerProvider = trace } = readOptions('instrument', options, CHECKS);
  if (engine.observer) {
    const remedy = 'first call the function that instrument returned';
    throw new InvalidOptionError(`${quote(cache.name)} is instrumented already: ${remedy}`);
  }

  const meter = meterProvider.getMeter('tierfall');
  const observer = new TimingObserver(cache.name, meter, tracerProvider.getTracer('tierfall'));
  const unwatch = watchHealth(cache, meter);
  engine.observe(observer);
  return () => {
    unwatch();
    if (engine.observer === observer) engine.observe(undefined);
  };
}
