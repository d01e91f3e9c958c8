import {
  type Attributes,
  type Counter,
  context,
  type Histogram,
  type Meter,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import { namesOf } from '@tierfall/core';
import type { Observer, SkipCause, StaleCause } from '@tierfall/multicache';
import { causeOf } from '../cause.ts';
import type { Places } from './places.ts';

/** The SDK's own buckets start at 5, which in seconds would hold every request. */
const BUCKETS = [0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** Gives each remote call and each loader a span, and records how long it took. Counts the loads that were spared. */
export class TimingObserver implements Observer {
  readonly #places: Places;
  readonly #tracer: Tracer;
  readonly #requests: Histogram;
  readonly #loads: Histogram;
  readonly #waits: Histogram;
  readonly #staleAnswers: Counter;
  readonly #skips: Counter;

  constructor(places: Places, meter: Meter, tracer: Tracer) {
    const seconds = { unit: 's', advice: { explicitBucketBoundaries: BUCKETS } };
    this.#places = places;
    this.#tracer = tracer;
    this.#requests = meter.createHistogram('tierfall.tier.duration', {
      description: 'Time taken by requests to a shared tier',
      ...seconds,
    });
    this.#loads = meter.createHistogram('tierfall.loader.duration', {
      description: 'Time taken by loaders',
      ...seconds,
    });
    this.#waits = meter.createHistogram('tierfall.queue.duration', {
      description: 'Time that calls waited for one of maxConcurrentLoads',
      ...seconds,
    });
    this.#staleAnswers = meter.createCounter('tierfall.stale.answers', {
      description: 'Calls that were given a stale entry',
    });
    this.#skips = meter.createCounter('tierfall.loader.skips', { description: 'Loads that were not made' });
  }

  /** The span is not made active: the batch that carries this request carries other callers' too. */
  remote<T>(tier: string, operation: string, scope: string, work: () => Promise<T>): Promise<T> {
    const attributes = {
      'tierfall.cache': this.#places.cache,
      'tierfall.tier': tier,
      'tierfall.operation': operation,
    };
    // A repair is up to 100,000 requests, which would all land in the trace of whoever met the outage.
    if (operation === 'repair') return measure(work, this.#requests, attributes);
    // Only the span has the namespace, which would multiply the histogram's series for each tier and operation.
    const span = this.#tracer.startSpan(`tierfall ${operation}`, {
      kind: SpanKind.CLIENT,
      attributes: { ...this.#attributesOf(scope), ...attributes },
    });
    return measure(work, this.#requests, attributes, span);
  }

  loader<T>(scope: string, work: () => Promise<T>, errorIn: (result: T) => Error | undefined): Promise<T> {
    const attributes = this.#attributesOf(scope);
    const span = this.#tracer.startSpan('tierfall load', { attributes });
    const within = trace.setSpan(context.active(), span);
    return measure(() => context.with(within, work), this.#loads, attributes, span, errorIn);
  }

  stale(scope: string, cause: StaleCause): void {
    this.#staleAnswers.add(1, { ...this.#attributesOf(scope), 'tierfall.cause': cause });
  }

  skipped(scope: string, cause: SkipCause): void {
    this.#skips.add(1, { ...this.#attributesOf(scope), 'tierfall.cause': cause });
  }

  queued(scope: string, ms: number): void {
    this.#waits.record(ms / 1000, this.#attributesOf(scope));
  }

  #attributesOf(scope: string): Attributes {
    return this.#places.attributesOf(this.#places.labelOf(namesOf(scope)));
  }
}

async function measure<T>(
  work: () => Promise<T>,
  durations: Histogram,
  attributes: Attributes,
  span?: Span,
  errorIn?: (result: T) => Error | undefined,
): Promise<T> {
  const startedAt = performance.now();
  let outcome = attributes;
  const fail = (error: unknown): void => {
    outcome = { ...attributes, 'error.type': causeOf(error) };
    span?.setAttributes(outcome).setStatus({ code: SpanStatusCode.ERROR });
  };
  try {
    const result = await work();
    const error = errorIn?.(result);
    if (error) fail(error);
    return result;
  } catch (error) {
    fail(error);
    throw error;
  } finally {
    durations.record((performance.now() - startedAt) / 1000, outcome);
    span?.end();
  }
}
