/** Why a call was given a stale entry: it was inside that window, or the load failed, took too long, or was skipped. */
export type StaleCause = 'staleWhileRevalidate' | 'error' | 'loadTimeout' | 'softTimeout' | 'backoff';

/** Why a load was skipped: the key's loads are failing, or those of its namespace, or the queue of loads is full. */
export type SkipCause = 'key' | 'namespace' | 'queue';

/**
 * Wraps a cache's slow work, for metrics and tracing. A method that is given `work` must return what that returns. A `scope` is
 * that of the call's namespace.
 */
export interface Observer {
  /** One request to a shared tier. */
  remote<T>(tier: string, operation: string, scope: string, work: () => Promise<T>): Promise<T>;
  /** One run of a user's loader. It has also failed if `errorIn` finds an error in its result. */
  loader<T>(scope: string, work: () => Promise<T>, errorIn: (result: T) => Error | undefined): Promise<T>;
  stale(scope: string, cause: StaleCause): void;
  skipped(scope: string, cause: SkipCause): void;
  /** A call has left the queue of loads, after so many milliseconds. */
  queued(scope: string, ms: number): void;
}
