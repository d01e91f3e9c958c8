// Each version of a function keeps its result under an id of its own. All of them record one tag, the family of the plain id, so a delete
// reaches them without knowing which versions there are.
import { namesOf } from '@tierfall/core';
import type { Engine } from '../engine.ts';

export const IN_VERSION: unique symbol = Symbol('in version');
export const MEMOIZED_START = 'memoize.';

/** The view whose `getOrSet` keeps to that version's entries. */
export function inVersion<View extends object>(view: View, version: string | number | undefined): View {
  if (version === undefined) return view;
  return (view as { [IN_VERSION]?(version: string): View })[IN_VERSION]?.(String(version)) ?? view;
}

/** Whether a delete in the scope must delete the key's family too. */
export function mayHaveVersions({ hasVersionedKeys }: Engine, scope: string): boolean {
  if (scope === '') return hasVersionedKeys;
  return scope.includes(MEMOIZED_START) && namesOf(scope).at(-1)?.startsWith(MEMOIZED_START) === true;
}
