import { expecting, readOptions } from '@tierfall/core';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { anAdapter } from '../checks.ts';
import { expectVersions } from './keyed.ts';
import { untilNoneRuns } from './running.ts';

/** The options of `TierfallModule.forRootAsync`. */
export interface TierfallAsyncOptions {
  /** The modules whose providers `inject` names. */
  imports?: unknown[] | undefined;
  /** The providers that `useFactory` gets. */
  inject?: unknown[] | undefined;
  /** Makes a new cache for each application. */
  // biome-ignore lint/suspicious/noExplicitAny: whatever is injected
  useFactory: (...injected: any[]) => MultiCacheAdapter | Promise<MultiCacheAdapter>;
}

/** A dynamic module, for the `imports` of an application's root module. */
export interface TierfallDynamicModule {
  /** The class that Nest knows it by. */
  module: new () => unknown;
}

const aList = expecting<unknown[]>('an array', Array.isArray);
const aFactory = expecting<TierfallAsyncOptions['useFactory']>(
  'a function that makes a new cache, as in () => new MultiCacheAdapter([…]), since each application closes its own',
  (value) => typeof value === 'function',
);
const CHECKS = { imports: aList, inject: aList, useFactory: aFactory };

/** A test may override the provider with a cache of its own, which is then not the module's to close. */
const made = new WeakSet<MultiCacheAdapter>();

/**
 * Gives a NestJS application one cache, which any provider can inject as `MultiCacheAdapter`.
 *
 * @example
 * TierfallModule.forRoot(() => new MultiCacheAdapter([new MemoryAdapter(), new RedisAdapter({ url })]));
 */
// biome-ignore lint/complexity/noStaticOnlyClass: Nest knows a module by its class
export class TierfallModule {
  /** Calls `create` when an application starts, and closes that cache when its requests have drained. */
  static forRoot(create: () => MultiCacheAdapter | Promise<MultiCacheAdapter>): TierfallDynamicModule {
    return TierfallModule.forRootAsync({ useFactory: aFactory(create, 'the argument of forRoot') });
  }

  /** Like `forRoot`, for a cache that is made from other providers, such as a `ConfigService`. */
  static forRootAsync(options: TierfallAsyncOptions): TierfallDynamicModule {
    const { imports = [], inject = [], useFactory } = readOptions('forRootAsync', options, CHECKS);
    const create = aFactory(useFactory, 'useFactory');
    const open = async (...injected: unknown[]): Promise<MultiCacheAdapter> => {
      const cache = anAdapter(await create(...injected), "the result of TierfallModule's factory");
      // This rejects if the factory gives a cache that an earlier application has closed.
      await cache.ready();
      made.add(cache);
      return cache;
    };
    const definition = {
      module: TierfallModule,
      global: true,
      imports,
      providers: [
        { provide: MultiCacheAdapter, inject, useFactory: open },
        { provide: 'TierfallCloser', inject: [MultiCacheAdapter], useFactory: closerOf },
      ],
      exports: [MultiCacheAdapter],
    };
    return definition;
  }
}

/**
 * Nest calls `onModuleDestroy` while requests still run. It calls this hook once the server has closed, and in a global
 * module later than in any other.
 */
function closerOf(cache: MultiCacheAdapter): { onApplicationShutdown(): Promise<void> } {
  expectVersions(cache);
  return {
    async onApplicationShutdown() {
      await untilNoneRuns(cache);
      if (made.has(cache)) await cache.close();
    },
  };
}
