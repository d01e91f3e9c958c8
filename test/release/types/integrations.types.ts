import { promisify } from 'node:util';
import type { SessionData, Store } from 'express-session';
import type { MultiCacheAdapter, Schema } from 'tierfall';
import { type StoreCallback, TierfallStore } from 'tierfall/express-session';
import { KeyvTierfall } from 'tierfall/keyv';
import { Cached } from 'tierfall/nestjs';
import { createCacheHandler } from 'tierfall/next';
import { expectTypeOf } from 'vitest';

declare const cache: MultiCacheAdapter;
declare const schema: Schema<string>;
declare const data: SessionData;

export class Carts {
  readonly user = 'ada';

  @Cached({ schema, shared: true })
  async list(): Promise<string> {
    return '';
  }

  @Cached({
    key(this: Carts, page: number) {
      return `${this.user}:${page}`;
    },
  })
  async mine(_page: number): Promise<void> {}

  // @ts-expect-error
  @Cached({ schema: 'text' })
  async wrong(): Promise<void> {}

  // @ts-expect-error: it returns no promise
  @Cached()
  plain(): void {}
}

const store = new TierfallStore(cache) satisfies Store;
expectTypeOf(store.get('id')).toEqualTypeOf<Promise<SessionData | null>>();
expectTypeOf([store.set('id', data), store.touch('id', data), store.destroy('id'), store.clear()]).toExtend<
  Promise<void>[]
>();
export const logOut = (id: string): void => store.destroy(id);
expectTypeOf(store.length()).toEqualTypeOf<Promise<number>>();
expectTypeOf(store.get('id', (_error, found) => found?.cookie)).toBeVoid();
expectTypeOf(promisify(store.get.bind(store))('id')).toEqualTypeOf<Promise<SessionData | null | undefined>>();

export class LoggingStore extends TierfallStore {
  override get(id: string, callback: StoreCallback<SessionData | null>): void {
    super.get(id, callback);
  }

  override destroy(id: string, callback?: StoreCallback): void {
    super.destroy(id, callback);
  }
}

export class UsersStore extends KeyvTierfall {
  override namespace = 'users';
}

createCacheHandler(cache, { serveBuildCopies: true });
