// An id is a key as the tiers know it. A plain key is its own id; all else starts with "~".
// A scope is the start that the ids of one namespace share, and is empty for the cache itself.
// A target is what a debt or an invalidation is about: one id, or a whole scope.
import { createHash } from 'node:crypto';
import { InvalidKeyError } from '../api/errors.ts';
import { parseJSON } from '../util/json.ts';
import { kindOf } from '../util/wording.ts';

export const MAX_KEY_BYTES = 4096;
const MAX_COUNTED = 2 ** 20;
const TILDE = 0x7e;
const ESCAPED = '~k:';
const TAG = '~t:';
const NAMESPACE = '~n:';
const VERSIONED = '~v:';
/** No escaped name starts so. */
const FAMILY = `${TAG}\\v`;
const WHOLE_SCOPE = '~*';

/** Refuses all but a non-empty string of up to 4 KiB. */
export function checkKey(key: unknown, what = 'key'): asserts key is string {
  if (typeof key !== 'string' || key === '') {
    throw new InvalidKeyError(`${what} is ${key === '' ? 'empty' : kindOf(key)}: pass a non-empty string`);
  }
  // A UTF-16 unit takes at most three bytes, so short keys need no counting.
  if (key.length * 3 <= MAX_KEY_BYTES) return;
  // V8 holds 'x'.repeat(5e8) in a few bytes. Counting its bytes would build all of it, and exhaust the heap.
  const bytes = key.length > MAX_COUNTED ? `at least ${key.length}` : Buffer.byteLength(key);
  if (typeof bytes === 'number' && bytes <= MAX_KEY_BYTES) return;
  throw new InvalidKeyError(`${what} has ${bytes} bytes, and the limit is ${MAX_KEY_BYTES}: hash it`);
}

/** Whether a key could be taken for one of our own ids. */
export function looksReserved(key: string): boolean {
  return key.charCodeAt(0) === TILDE;
}

export function idOf(scope: string, key: unknown): string {
  checkKey(key);
  // UTF-8 turns every lone surrogate into the same character; JSON keeps them apart.
  const needsEscape = looksReserved(key) || !key.isWellFormed();
  return scope + (needsEscape ? ESCAPED + JSON.stringify(key) : key);
}

/** The key that an id stands for, unless the id is a tag's or lies in a deeper namespace. */
export function keyOf(scope: string, id: string): string | undefined {
  const rest = id.slice(scope.length);
  if (!looksReserved(rest)) return rest || undefined;
  const key = rest.startsWith(ESCAPED) && parseJSON(rest.slice(ESCAPED.length));
  return typeof key === 'string' ? key : undefined;
}

export function tagIdOf(scope: string, tag: unknown): string {
  checkKey(tag, 'tag');
  return scope + TAG + escapeName(tag);
}

/** The tag that an id stands for. Nothing for the tag of a family. */
export function tagOf(tagId: string): string | undefined {
  return parseJSON(`"${tagId.slice(scopeHolding(tagId).length + TAG.length)}"`) as string | undefined;
}

/** The id of a namespace's invalidation epoch: a tag with an empty name, which every `deleteByTag` there invalidates too. */
export function epochIdOf(scope: string): string {
  return scope + TAG;
}

/** Where one version of a function keeps its result, in place of that id. */
export function versionedIdOf(id: string, version: string): string {
  const scope = scopeHolding(id);
  return scope + VERSIONED + JSON.stringify(version) + id.slice(scope.length);
}

/** Undoes `versionedIdOf`. Any other id is its own plain id, and has no version. */
export function splitVersion(id: string): { plainId: string; version: string | undefined } {
  const scope = scopeHolding(id);
  const start = scope.length + VERSIONED.length;
  const quoted = id.startsWith(VERSIONED, scope.length) && /^"(?:[^"\\]|\\.)*"/.exec(id.slice(start))?.[0];
  if (!quoted) return { plainId: id, version: undefined };
  return {
    plainId: scope + id.slice(start + quoted.length),
    version: parseJSON(quoted) as string | undefined,
  };
}

/** The id of the tag that all versions of an id's entry have. */
export function familyIdOf(id: string): string {
  const scope = scopeHolding(id);
  return scope + FAMILY + id.slice(scope.length);
}

export function isTagId(id: string): boolean {
  return looksReserved(id) && id.startsWith(TAG, scopeHolding(id).length);
}

/** Whether the id is a user's key, in any namespace. */
export function isEntryId(id: string): boolean {
  return keyOf(scopeHolding(id), id) !== undefined;
}

/** The innermost scope that holds an id. */
export function scopeHolding(id: string): string {
  return scopesAround(id).at(-1) as string;
}

/** Stands for an id that a store cannot take. No other id starts with "~h:". */
export function hashedId(id: string): string {
  return `~h:${createHash('sha256').update(id).digest('base64url')}`;
}

export function scopeOf(parent: string, name: unknown): string {
  checkKey(name, 'namespace name');
  return `${parent}${NAMESPACE}${escapeName(name).replaceAll(':', '\\u003a')}:`;
}

export function scopeNamed(names: readonly string[]): string {
  return names.reduce(scopeOf, '');
}

/** The names of the namespaces that make up a scope, from the outermost inwards. */
export function namesOf(scope: string): string[] {
  const scopes = scopesAround(scope);
  return scopes.slice(1).map((inner, index) => {
    const name = inner.slice((scopes[index] as string).length + NAMESPACE.length, -1);
    return (parseJSON(`"${name}"`) as string | undefined) ?? name;
  });
}

/** Every scope that holds an id, from the cache's own inwards. */
export function scopesAround(id: string): string[] {
  const scopes = [''];
  for (let end = 0; id.startsWith(NAMESPACE, end); ) {
    end = id.indexOf(':', end + NAMESPACE.length) + 1;
    if (end === 0) break;
    scopes.push(id.slice(0, end));
  }
  return scopes;
}

export function scopeTarget(scope: string): string {
  return WHOLE_SCOPE + scope;
}

/** The target that covers the whole cache. */
export const EVERYTHING = scopeTarget('');

/** Every target that covers an id, with the tags among its entry's tokens. */
export function targetsOver(id: string, tokens: readonly (readonly [string, string])[] = []): string[] {
  return [id, ...scopesAround(id).map(scopeTarget), ...tokens.map(([tagId]) => tagId)];
}

/** The scope that a target covers, or nothing if the target is one id. */
export function targetedScope(target: string): string | undefined {
  return looksReserved(target) && target.startsWith(WHOLE_SCOPE)
    ? target.slice(WHOLE_SCOPE.length)
    : undefined;
}

/** What starts with this is a record of debts or holds, and no entry. A clear and a listing pass over it. */
export const LEDGER_ID = '~debts:';
/** The id that probes ask for. Nothing is ever stored under it. */
export const PROBE_ID = '~probe';
/** Where a tier that cannot list its keys notes which scopes were cleared. */
export const CLEARS_ID = '~cleared';

function escapeName(name: string): string {
  return JSON.stringify(name).slice(1, -1);
}
