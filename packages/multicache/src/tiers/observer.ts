/** Wraps a cache's slow work, for metrics and tracing. Each method must return what `work` returns. */
export interface Observer {
  /** One request to a shared tier. */
  remote<T>(tier: string, operation: string, work: () => Promise<T>): Promise<T>;
  /** One run of a user's loader. It has also failed if `errorIn` finds an error in its result. */
  loader<T>(work: () => Promise<T>, errorIn: (result: T) => Error | undefined): Promise<T>;
}
