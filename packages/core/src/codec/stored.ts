/**
 * What comes back for a value of type `T` under the default codec: an object with a `toJSON`, such as a URL, as the result
 * of that, and any other instance as its fields. `Taught` names the classes that the codec was taught. A type cannot tell a
 * getter from a field, so getters stay in it.
 *
 * @example
 * const page = await cache.get<Stored<{ url: URL; price: Money }, Money>>('page'); // { url: string; price: Money }
 */
export type Stored<T, Taught = never> = unknown extends T
  ? T
  : T extends
        | Taught
        | string
        | number
        | boolean
        | bigint
        | null
        | undefined
        | RegExp
        | ArrayBuffer
        | ArrayBufferView
    ? T
    : T extends Date
      ? Date
      : T extends symbol | ((...args: never) => unknown) | PromiseLike<unknown>
        ? never
        : T extends readonly [] | readonly [unknown, ...unknown[]]
          ? { [Index in keyof T]: Stored<T[Index], Taught> }
          : T extends readonly (infer Item)[]
            ? Stored<Item, Taught>[]
            : T extends ReadonlyMap<infer Key, infer Item>
              ? Map<Stored<Key, Taught>, Stored<Item, Taught>>
              : T extends ReadonlySet<infer Item>
                ? Set<Stored<Item, Taught>>
                : T extends { toJSON(): infer Json }
                  ? Stored<Json, Taught>
                  : {
                      [Name in keyof T as Name extends symbol
                        ? never
                        : unknown extends T[Name]
                          ? Name
                          : T[Name] extends (...args: never) => unknown
                            ? never
                            : Name]: Stored<T[Name], Taught>;
                    };
