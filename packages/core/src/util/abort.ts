/** One listener for each signal, as Node.js warns of a leak past ten. */
const reactions = new WeakMap<AbortSignal, Set<() => void>>();

/** Reacts when the signal aborts, or at once if it has. Returns a function that ends the wait. */
export function onAbort(signal: AbortSignal, react: () => void): () => void {
  if (signal.aborted) {
    react();
    return () => {};
  }
  const waiting = reactions.get(signal) ?? new Set();
  reactions.set(signal, waiting.add(react));
  if (waiting.size === 1) signal.addEventListener('abort', reactAll);
  return () => {
    if (waiting.delete(react) && waiting.size === 0) signal.removeEventListener('abort', reactAll);
  };
}

/** Settles as the work does, or rejects with the signal's reason. Work that would be aborted from its start does not run. */
export function unlessAborted<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  if (signal === undefined) return work();
  return new Promise((resolve, reject) => {
    if (signal.aborted) throw signal.reason;
    const working = work();
    working.finally(onAbort(signal, () => reject(signal.reason))).then(resolve, reject);
  });
}

function reactAll(this: AbortSignal): void {
  for (const react of reactions.get(this) ?? []) react();
}
