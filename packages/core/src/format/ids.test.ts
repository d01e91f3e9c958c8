import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InvalidKeyError } from '../api/errors.ts';
import { idOf, keyOf, PROBE_ID, scopeOf, scopesAround, scopeTarget, tagIdOf, targetedScope } from './ids.ts';

const SEEDED = { seed: 7, numRuns: 1000 };
const PIECES = ['a', ':', '~', '~k:', '~t:', '~n:', '~*', '"', '\\', '\\u003a', '\ud800', '\udc00', '\ufffd'];
const aName = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 3 });
const aPath = fc.array(aName, { maxLength: 2 });
const scopeAt = (path: string[]) => path.reduce(scopeOf, '');

it('an ordinary key is its own id', () => {
  for (const key of ['user:1', 'ключ 🔑', 'a~b', '*']) expect(idOf('', key)).toBe(key);
});

it('the limit of 4 KiB counts bytes', () => {
  expect(idOf('', 'é'.repeat(2048))).toHaveLength(2048);
  expect(() => idOf('', `${'é'.repeat(2048)}a`)).toThrow('key has 4097 bytes, and the limit is 4096');
  expect(() => idOf('', '€'.repeat(1366))).toThrow(InvalidKeyError);
});

it('a refusal says whether a key, a tag or a namespace name was wrong', () => {
  expect(() => idOf('', 7)).toThrow('key is a number');
  expect(() => tagIdOf('', '')).toThrow('tag is empty');
  expect(() => scopeOf('', null)).toThrow('namespace name is null');
});

it('no two keys or tags share an id in UTF-8, in whichever namespaces they lie', () => {
  const owners = new Map([[PROBE_ID, 'the probe']]);
  const property = fc.property(aPath, aName, fc.boolean(), (path, name, isTag) => {
    const id = String(Buffer.from((isTag ? tagIdOf : idOf)(scopeAt(path), name)));
    const owner = JSON.stringify([path, name, isTag]);
    expect(owners.get(id) ?? owner).toBe(owner);
    owners.set(id, owner);
  });
  fc.assert(property, { ...SEEDED, numRuns: 5000 });
});

it('an id gives its key back in its own namespace alone', () => {
  const property = fc.property(aPath, aName, aName, (path, inner, key) => {
    const scope = scopeAt(path);
    expect(keyOf(scope, idOf(scope, key))).toBe(key);
    expect(keyOf(scope, idOf(scopeOf(scope, inner), key))).toBeUndefined();
    expect(keyOf(scope, tagIdOf(scope, key))).toBeUndefined();
  });
  fc.assert(property, SEEDED);
});

it('an id tells every namespace around it', () => {
  const property = fc.property(aPath, aName, (path, key) => {
    const around = ['', ...path.map((_, depth) => scopeAt(path.slice(0, depth + 1)))];
    expect(scopesAround(idOf(scopeAt(path), key))).toEqual(around);
  });
  fc.assert(property, SEEDED);
});

it('no key can pass for the target that clears a namespace', () => {
  const target = scopeTarget(scopeOf('', 'users'));
  expect(targetedScope(target)).toBe(scopeOf('', 'users'));
  expect(targetedScope(idOf('', target))).toBeUndefined();
});
