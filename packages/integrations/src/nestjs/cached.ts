import { type Duration, expecting, type Schema } from '@tierfall/core';
import {
  asOptions,
  type CallOptions,
  checkMemoizeOptions,
  inVersion,
  keyIfAny,
  type LoadOptions,
  loadByKey,
} from '@tierfall/multicache';
import { Entities } from './entities.ts';
import { expectVersions, noteKeyedUse } from './keyed.ts';
import { nameOfResults } from './results-name.ts';
import { findSerializers } from './serializers.ts';
import { type AsyncMethodDecorator, type MethodCall, wrapMethod } from './wrap-method.ts';

/** The options of `@Cached`: those of `memoize`. A function gets the result and the arguments, which you annotate. */
export interface CachedOptions extends Omit<LoadOptions, 'ttl' | 'tags'> {
  /**
   * The cache's own key for a call, which `cache.delete` and `@Invalidate` can name. A `function` gets the instance as `this`.
   * Default: one from the arguments.
   */
  key?: string | ((...args: never[]) => string) | undefined;
  /** For how long a result is fresh. From a function, zero or less means that it is not stored. */
  ttl?: Duration | ((value: never, ...args: never[]) => Duration | undefined) | undefined;
  /** The result's tags. */
  tags?: readonly string[] | ((value: never, ...args: never[]) => readonly string[]) | undefined;
  /** Checks each result, and gives the caller its output. An entry that does not match is loaded anew. */
  schema?: Schema | undefined;
  /** Change it when the results change their shape. Each version keeps its own entries, and a delete removes those of all. */
  version?: string | number | undefined;
  /** Says that a result depends on the arguments alone, so that all instances of the class may share it. */
  shared?: boolean | undefined;
}

type KeyOf = (...args: unknown[]) => string;
type Options = CallOptions & { schema?: Schema };
/** Resolves to the cached result, or to what `run` gives. */
type Fetch = (run: MethodCall['run'], options: Options) => Promise<unknown>;

/** One `@Cached` on one method. */
interface Use {
  readonly prototype: object;
  readonly property: string | symbol;
  readonly key: KeyOf | undefined;
  readonly version: CachedOptions['version'];
}

const aKey = expecting<string | KeyOf>(
  'a string, or a function that gives one',
  (value) => typeof value === 'string' || typeof value === 'function',
);

/** For each prototype, the outermost first. */
const usesByPrototype = new WeakMap<object, Use[]>();

/**
 * Caches a method's results, as `getOrSet` would. With no `key`, equal arguments share a result.
 *
 * @example
 * class Products {
 *   \@Cached({ key: (id: string) => `product:${id}`, ttl: '5m', tags: ['products'] })
 *   async find(id: string) {}
 * }
 */
export function Cached(options?: Duration | CachedOptions): AsyncMethodDecorator {
  const { key: givenKey, ...others } = asOptions(options);
  checkMemoizeOptions('@Cached', others);
  const { shared = false, version, ...terms } = others as Options & Pick<CachedOptions, 'shared' | 'version'>;
  const key = givenKey === undefined ? undefined : aKey(givenKey, 'key');
  if (key !== undefined) noteKeyedUse();

  return (prototype, property, descriptor) => {
    const use = { prototype, property, version, key: typeof key === 'string' ? () => key : key };
    const entities = new Entities(terms.schema);
    const around = (call: MethodCall): Promise<unknown> => {
      const fetch = fetcherFor(call, use, shared);
      return fetch ? withEntities(call, fetch, terms, entities) : call.run(...call.args);
    };
    wrapMethod('@Cached', around)(prototype, property, descriptor);
    usesByPrototype.set(prototype, [use, ...(usesByPrototype.get(prototype) ?? [])]);
  };
}

/** Nothing for a call through `super` whose key is that of the override. It would wait for itself, or take the wrong result. */
function fetcherFor(call: MethodCall, use: Use, isShared: boolean): Fetch | undefined {
  const { cache, instance, args } = call;
  const overrides = overridesOf(use, instance);
  if (use.key === undefined) {
    const name = nameOfResults(call, overrides.filter(({ key }) => !key).length, isShared);
    return (run, options) =>
      cache.memoize(name, run, { ...options, shared: true, version: use.version })(...args);
  }
  const key = use.key.bind(instance);
  const isSame = (other: Use): boolean =>
    other.key !== undefined && keyIfAny(other.key.bind(instance), args) === key(...args);
  if (overrides.some(isSame)) return undefined;
  if (use.version !== undefined) expectVersions(cache);
  return (run, options) =>
    loadByKey(inVersion(cache, use.version), { name: call.name, key, run }, args, options);
}

/** The uses on the same method that a call passes before it gets to this one. */
function overridesOf(use: Use, instance: object): Use[] {
  const overrides: Use[] = [];
  for (let link = Object.getPrototypeOf(instance); link !== null; link = Object.getPrototypeOf(link)) {
    for (const other of usesByPrototype.get(link) ?? []) {
      if (other === use) return overrides;
      if (other.property === use.property) overrides.push(other);
    }
  }
  return [];
}

/** Keeps the classes of entities, so that `@Exclude()` still holds. An entry whose class is still unknown here is loaded anew. */
async function withEntities(
  call: MethodCall,
  fetch: Fetch,
  terms: Options,
  entities: Entities,
): Promise<unknown> {
  let result: unknown;
  const run = async (...args: unknown[]): Promise<unknown> => {
    result = await call.run(...args);
    const serializers = await findSerializers();
    return serializers.length === 0 ? result : entities.toStored(result, serializers, call);
  };
  const { ttl, tags } = terms;
  const options = { ...terms };
  if (typeof ttl === 'function') options.ttl = (_marked, ...args) => ttl(result, ...args);
  if (typeof tags === 'function') options.tags = (_marked, ...args) => tags(result, ...args);

  const stored = await fetch(run, options);
  if ((await findSerializers()).length === 0) return stored;
  const restored =
    entities.restore(stored) ?? entities.restore(await fetch(run, { ...options, force: true }));
  return restored ? restored.value : call.run(...call.args);
}
