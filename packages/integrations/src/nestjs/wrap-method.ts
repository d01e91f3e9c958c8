import { InvalidOptionError, InvalidValueError } from '@tierfall/core';
import { MultiCacheAdapter } from '@tierfall/multicache';

/** A decorator for a method that returns a promise. */
export type AsyncMethodDecorator = <Method extends (...args: never[]) => Promise<unknown>>(
  prototype: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/** One call of a decorated method. */
export interface MethodCall {
  readonly cache: MultiCacheAdapter;
  readonly instance: object;
  /** Such as `Products.find`. It has the instance's own class, also for an inherited method. */
  readonly name: string;
  readonly args: unknown[];
  /** Runs the method itself. */
  run(...args: unknown[]): Promise<unknown>;
}

/** What reflect-metadata adds to `Reflect`. Nest loads it. */
const metadata = Reflect as unknown as {
  getMetadata?(key: unknown, target: object): unknown;
  getOwnMetadataKeys?(target: object): unknown[];
  defineMetadata?(key: unknown, value: unknown, target: object): void;
};

/** Where `@Inject()` lists a class's properties. Writing there spares this package a dependency on one version of Nest. */
const INJECTED_PROPERTIES = 'self:properties_metadata';
const CACHE = Symbol('tierfall');

/** Makes a decorator that has `around` run in place of the method. */
export function wrapMethod(
  owner: string,
  around: (call: MethodCall) => Promise<unknown>,
): AsyncMethodDecorator {
  return (prototype, key, descriptor) => {
    const method = descriptor?.value as ((...args: unknown[]) => unknown) | undefined;
    if (typeof method !== 'function' || typeof prototype === 'function') {
      throw new InvalidOptionError(`${owner} goes on an instance method, under experimentalDecorators`);
    }
    injectCache(prototype.constructor);

    async function wrapper(this: { [CACHE]?: MultiCacheAdapter }, ...args: unknown[]): Promise<unknown> {
      const name = `${this.constructor.name}.${String(key)}`;
      const cache = this[CACHE];
      if (cache === undefined) {
        throw new InvalidOptionError(
          `${name} has ${owner}, and no cache: let Nest make the instance, and call it after the constructor`,
        );
      }
      const run = async (...given: unknown[]): Promise<unknown> =>
        refuseObservable(await method?.apply(this, given), name, owner);
      return around({ cache, instance: this, name, args, run });
    }
    descriptor.value = inPlaceOf(method, wrapper) as never;
  };
}

function injectCache(type: object): void {
  const properties = (metadata.getMetadata?.(INJECTED_PROPERTIES, type) ?? []) as { key: unknown }[];
  if (properties.some(({ key }) => key === CACHE)) return;
  metadata.defineMetadata?.(
    INJECTED_PROPERTIES,
    [...properties, { key: CACHE, type: MultiCacheAdapter }],
    type,
  );
}

/** Decorators that ran earlier, such as `@Get()`, have left their metadata on the function itself. */
function inPlaceOf(method: { name: string }, wrapper: object): object {
  for (const key of metadata.getOwnMetadataKeys?.(method) ?? []) {
    metadata.defineMetadata?.(key, metadata.getMetadata?.(key, method), wrapper);
  }
  return Object.defineProperty(wrapper, 'name', { value: method.name });
}

/** An Observable does its work only later, so there is no result to store, and no end to invalidate after. */
function refuseObservable(result: unknown, name: string, owner: string): unknown {
  if (typeof (result as { subscribe?: unknown } | null | undefined)?.subscribe !== 'function') return result;
  throw new InvalidValueError(`${name} gave an Observable, and ${owner} needs a promise: use lastValueFrom`);
}
