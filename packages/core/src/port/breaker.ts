/** Knows whether a store can be used. One failure takes it down, and only a probe brings it back. */
export interface Breaker {
  /** Why the store is down. Absent while it is up, while it first connects, and after an idle connection closed. */
  readonly error: Error | undefined;
  /** Whether it is down for good. */
  readonly closed: boolean;
  /** The cache sets this. While it is true, a server that answers with errors is probed seldom, until `retryNow`. */
  isUnneeded: () => boolean;
  /** Connects for the first time, or after an idle connection closed. Resolves when that has succeeded or failed. */
  start(): Promise<void>;
  /** Takes the store down, unless it is down already. */
  fail(error: Error): void;
  /** For a store that is down: gives up an attempt that is under way, and resolves when a new one has ended. */
  retryNow(): Promise<void>;
  /** Takes the store down for good. `what` names it in the error. */
  close(what: string): void;
  /**
   * Calls the watcher when the store goes down, fails again or comes back, and when it has stayed up but may have lost
   * messages or data (a doubt). Returns a function that removes the watcher.
   */
  watch(watcher: () => void): () => void;
}
