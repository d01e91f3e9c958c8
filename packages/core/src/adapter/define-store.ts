import { InvalidOptionError } from '../api/errors.ts';
import { aBoolean, aFunction, aText, expecting, hasMethods, isRecord, readOptions } from '../api/options.ts';
import type { Store, StoreSettings } from '../port/store.ts';
import { timingIn } from '../port/timing.ts';
import { isTextList } from '../util/json.ts';
import { kindOf, quote } from '../util/wording.ts';
import { REMOTE_CHECKS, type RemoteAdapterOptions, settingsOf, storeSettingsOf } from './settings.ts';
import { StoreAdapter } from './store-adapter.ts';

/** The options that every adapter from `defineStore` takes, beside its own. */
export interface StoreAdapterOptions extends RemoteAdapterOptions {
  /** With `false`, this tier neither tells other processes of writes nor hears of theirs. Default: `true`. */
  sync?: boolean | undefined;
}

/** What `defineStore` needs to know of a backend. */
export interface StoreDefinition<Options extends object> {
  /** The name of the class. It also names the tier, unless that has a `name` option or its store an `address`. */
  readonly name: string;
  /** The names of its own options. Any that is not among these or the common ones is refused. */
  readonly options?: readonly (keyof Options & string)[] | undefined;
  /** Makes one adapter's store, which must not connect yet. It gets its own options as they were given, and checks them. */
  create(options: Options, settings: StoreSettings): Store;
}

/** The class that `defineStore` gives. Its options may be left out if none of them is required. */
export type AdapterClass<Options extends object> = new (
  ...options: object extends Options
    ? [options?: Options & StoreAdapterOptions]
    : [options: Options & StoreAdapterOptions]
) => StoreAdapter;

const COMMON_CHECKS = { ...REMOTE_CHECKS, sync: aBoolean };
const STORE_METHODS = ['read', 'write', 'expire', 'remove', 'clear', 'close'];

/**
 * Gives the adapter class for a backend.
 *
 * @example
 * export const MyAdapter = defineStore({
 *   name: 'MyAdapter',
 *   options: ['url'],
 *   create: ({ url }: { url: string }, settings) => casStore(myDriver(url), settings),
 * });
 */
export function defineStore<Options extends object = object>(
  definition: StoreDefinition<Options>,
): AdapterClass<Options> {
  const { name, ownNames } = readDefinition(definition);
  const asGiven = (value: unknown): unknown => value;
  const checks = { ...Object.fromEntries(ownNames.map((option) => [option, asGiven])), ...COMMON_CHECKS };

  class Defined extends StoreAdapter {
    constructor(options?: object) {
      const given = readOptions(name, options, checks);
      const own = Object.fromEntries(Object.entries(given).filter(([option]) => ownNames.includes(option)));
      const store = checkStore(
        name,
        definition.create(own as Options, storeSettingsOf(given, timingIn(options))),
      );
      super({ store, settings: settingsOf(given, store.address ?? name) });
    }
  }
  return Object.defineProperty(Defined, 'name', { value: name });
}

function readDefinition(definition: unknown): { name: string; ownNames: string[] } {
  const checks = {
    name: aText,
    options: expecting<string[]>('an array of names', isTextList),
    create: aFunction(),
  };
  const { name, options: ownNames = [], create } = readOptions('defineStore', definition, checks);
  if (!name || !create) throw new InvalidOptionError('defineStore needs a name and a create function');
  const taken = ownNames.find((option) => Object.hasOwn(COMMON_CHECKS, option));
  if (taken)
    throw new InvalidOptionError(`every adapter has the option ${quote(taken)}: give ${name}'s another name`);
  return { name, ownNames };
}

function checkStore(name: string, store: Store): Store {
  if (hasMethods(store, ...STORE_METHODS) && isRecord(store.breaker) && typeof store.shared === 'boolean')
    return store;
  const given = store instanceof Promise ? 'a promise' : kindOf(store);
  throw new InvalidOptionError(
    `the create of ${name} gave ${given}, which is no store: return casStore(driver, settings)`,
  );
}
