import { type CacheView, type ManyLoader, MultiCacheAdapter, type Schema, type TypedView } from 'tierfall';
import { expectTypeOf, vi } from 'vitest';

interface User {
  name: string;
}
declare const cache: MultiCacheAdapter;
declare const ada: User;
declare const aNumber: Schema<number>;

// With no type, a namespace takes anything.
expectTypeOf(cache.namespace('any')).toEqualTypeOf<CacheView>();
expectTypeOf<ReturnType<CacheView['namespace']>>().toEqualTypeOf<CacheView>();
expectTypeOf(cache.get('key')).toEqualTypeOf<Promise<unknown>>();
expectTypeOf(cache.getOrSet('key', () => new URL(''))).toEqualTypeOf<Promise<URL>>();
expectTypeOf(cache.getOrSet('key', () => '1', { schema: aNumber })).toEqualTypeOf<Promise<number>>();
expectTypeOf(cache.on('hit', () => {})).toEqualTypeOf<MultiCacheAdapter>();

const byNumber = async (_ids: string[]): Promise<Map<number, User>> => new Map();
const byText: ManyLoader<User> = () => new Map<string, User>();
expectTypeOf(cache.getOrSetMany(['1'], byNumber)).toEqualTypeOf<Promise<(User | undefined)[]>>();
expectTypeOf(cache.getOrSetMany(['1'], byText)).toEqualTypeOf<Promise<(User | undefined)[]>>();

const users = cache.namespace<User>('users');
expectTypeOf(users).toEqualTypeOf<TypedView<User>>();
expectTypeOf<keyof TypedView<User>>().toEqualTypeOf<keyof CacheView>();
expectTypeOf([users.get('1'), users.take('1'), users.getOrSet('1', () => undefined)]).toEqualTypeOf<
  Promise<User | undefined>[]
>();
expectTypeOf([users.getMany(['1']), users.getOrSetMany(['1'], byNumber)]).toEqualTypeOf<
  Promise<(User | undefined)[]>[]
>();
expectTypeOf((await users.lookup('1')).value).toEqualTypeOf<User | undefined>();
expectTypeOf(
  users.getOrSet('1', async () => ({ name: 'Ada', age: 36 }), { tags: (user) => [user.name] }),
).toEqualTypeOf<Promise<User>>();
expectTypeOf(users.memoize('find', (_id: number) => ada)(1)).toEqualTypeOf<Promise<User>>();
expectTypeOf((await users.update('1', (user = ada) => user)).value).toEqualTypeOf<User>();
expectTypeOf(users.namespace('inner')).toEqualTypeOf<TypedView<User>>();
await Promise.all([
  users.set('1', ada),
  users.add('1', ada),
  users.setMany([['1', ada], { key: '2', value: ada }]),
]);
const results: Promise<(number | Error | undefined)[]> = users
  .namespace<number>('ages')
  .getOrSetMany(['1', '2'], () => [1, new Error()]);
await results;
await users.namespace<number>('visits').increment('1');

// @ts-expect-error
users.set('1', 'Ada');
// @ts-expect-error
users.add('1', {});
// @ts-expect-error
users.setMany([['1', 5]]);
// @ts-expect-error
users.getOrSet('1', () => 5);
// @ts-expect-error
users.getOrSetMany(['1'], () => [5]);
// @ts-expect-error
users.memoize('find', () => 5);
// @ts-expect-error
users.update('1', () => 5);
// @ts-expect-error
users.get('1', { schema: aNumber });
// @ts-expect-error
users.get<number>('1');
// @ts-expect-error
users.increment('1');

// A mock needs the calls, and nothing else.
declare const calls: { [Name in Exclude<keyof CacheView, 'on' | 'off'>]: CacheView[Name] };
export const mock: CacheView = { ...calls, get: vi.fn(), on: () => mock, off: () => mock };
// @ts-expect-error
export const partial: CacheView = { get: vi.fn() };

export class Prefixed extends MultiCacheAdapter {
  override namespace(name: string): CacheView {
    return super.namespace(`app.${name}`);
  }

  override get<T>(key: string): Promise<T | undefined> {
    return super.get<T>(key.toLowerCase());
  }
}
