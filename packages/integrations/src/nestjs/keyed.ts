// With a `key`, the versions of a result hang on one of the cache's own keys. Code that has no `version` must delete them too, as the deploy before
// the first versioned one does. So every application that uses keys in its decorators has its cache expect them.
import { MultiCacheAdapter, Operator } from '@tierfall/multicache';

let areKeysUsed = false;

export function noteKeyedUse(): void {
  areKeysUsed = true;
}

/** A test may provide a mock of the cache. */
export function expectVersions(cache: unknown): void {
  if (areKeysUsed && cache instanceof MultiCacheAdapter) new Operator(cache).expectVersions();
}
