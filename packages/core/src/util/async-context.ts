// An async context is what AsyncLocalStorage sees: a request's tenant, user or trace. Node.js hands it to every
// promise, timer and socket that is made in it, and those keep it alive. Two rules follow:
//
// - What outlives a call, or serves several, is started `detached`.
// - What waits in a queue of ours is started by whoever empties the queue, so it takes its `currentContext` along.
//   An `await` or a `then` needs nothing: it continues in the context that it was written in.
import { AsyncResource } from 'node:async_hooks';

/** Runs work in one async context. */
export type AsyncContext = <T>(work: () => T) => T;

class Resource extends AsyncResource {
  /** It holds no process open. Jest's `--detectOpenHandles` takes any resource that does not say so for a leak. */
  hasRef(): boolean {
    return false;
  }
}

const NO_REQUEST = emptyResource();

/** The caller's context, for work that someone else will start. */
export function currentContext(): AsyncContext {
  const resource = newResource();
  return (work) => resource.runInAsyncScope(work);
}

/** Runs work in no request's context. */
export function detached<T>(work: () => T): T {
  // A resource of its own each time: before Node.js 24, `run` and `enterWith` write to the current one.
  return NO_REQUEST.runInAsyncScope(newResource).runInAsyncScope(work);
}

/** A timer that belongs to no request, and does not hold the process open. */
export function backgroundTimer(ms: number, work: () => unknown): NodeJS.Timeout {
  return detached(() => setTimeout(work, ms).unref());
}

function newResource(): AsyncResource {
  return new Resource('Tierfall');
}

/**
 * A lazy `import` loads this module inside a request, and Node.js has no call that leaves every
 * AsyncLocalStorage. So the stores are taken off the resource, where they lie under these symbols.
 */
function emptyResource(): AsyncResource {
  const resource = newResource();
  for (const symbol of Object.getOwnPropertySymbols(resource)) {
    if (symbol.description === 'kResourceStore' || symbol.description === 'context_frame') {
      Reflect.set(resource, symbol, undefined);
    }
  }
  return resource;
}
