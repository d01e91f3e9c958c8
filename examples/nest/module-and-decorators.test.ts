import { setImmediate } from 'node:timers/promises';
import { CACHE_MANAGER, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, HttpCode, Inject, Injectable, Module, Param, Scope } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { Keyv } from 'keyv';
import { of } from 'rxjs';
import { ClosedError, MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { KeyvTierfall } from 'tierfall/keyv';
import { Cached, Invalidate, TierfallModule } from 'tierfall/nestjs';
import { describe, expect, it, vi } from 'vitest';
import { gate, owned } from '#support/fixtures';

const inMemory = () => new MultiCacheAdapter([new MemoryAdapter()]);
const moduleOf = (metadata) =>
  Test.createTestingModule({
    ...metadata,
    imports: [TierfallModule.forRoot(inMemory), ...(metadata.imports ?? [])],
  });

async function provide(...providers) {
  const module = owned(await moduleOf({ providers }).compile());
  return [module.get(MultiCacheAdapter), ...(await Promise.all(providers.map((one) => module.resolve(one))))];
}

describe('TierfallModule', () => {
  it('forRootAsync makes the cache from the providers of other modules', async () => {
    @Module({ providers: [{ provide: 'name', useValue: 'shop' }], exports: ['name'] })
    class Config {}
    const useFactory = async (name) => new MultiCacheAdapter([new MemoryAdapter()], { name });
    const imports = [TierfallModule.forRootAsync({ imports: [Config], inject: ['name'], useFactory })];

    expect(owned(await Test.createTestingModule({ imports }).compile()).get(MultiCacheAdapter).name).toBe(
      'shop',
    );
  });

  it("the cache closes after every other module's hooks", async () => {
    const reads = [];
    @Injectable()
    class Worker {
      @Inject(MultiCacheAdapter) cache;
      onModuleDestroy = async () => reads.push(await this.cache.has('a'));
      beforeApplicationShutdown = this.onModuleDestroy;
      onApplicationShutdown = this.onModuleDestroy;
    }
    @Module({ providers: [Worker] })
    class Inner {}
    @Module({ imports: [Inner] })
    class Outer {}
    const module = await moduleOf({ imports: [Outer] }).compile();

    await module.close();

    expect(reads).toEqual([false, false, false]);
    await expect(module.get(MultiCacheAdapter).get('a')).rejects.toThrow(ClosedError);
  });

  it('a cache that a test puts in its place stays open', async () => {
    const cache = owned(inMemory());
    await (await moduleOf({}).overrideProvider(MultiCacheAdapter).useValue(cache).compile()).close();

    expect(await cache.has('a')).toBe(false);
  });

  it('a cache that two applications would share is refused, by the second at the latest', async () => {
    const cache = inMemory();
    const compile = (create) =>
      Test.createTestingModule({ imports: [TierfallModule.forRoot(create)] }).compile();

    expect(() => compile(cache)).toThrow('must be a function that makes a new cache');
    await (await compile(() => cache)).close();
    await expect(compile(() => cache)).rejects.toThrow(ClosedError);
    await expect(compile(() => ({ tiers: [] }))).rejects.toThrow('must be a MultiCacheAdapter');
    expect(() => TierfallModule.forRootAsync({ useClass: Object })).toThrow('has no option "useClass"');
  });

  it('under CacheModule with closeCache, a delete after the shutdown is reported with its remedy', async () => {
    const onError = vi.fn();
    const stores = [new Keyv(new KeyvTierfall(inMemory(), { closeCache: true, onError }))];
    const module = await Test.createTestingModule({ imports: [CacheModule.register({ stores })] }).compile();
    await module.close();

    await module.get(CACHE_MANAGER).del('a');

    expect(onError.mock.lastCall[0].message).toMatch(/^the cache is closed.*TierfallModule$/);
  });
});

describe('@Cached', () => {
  it('with no key, each class and each list of arguments has its own result', async () => {
    class Table {
      runs = 0;
      @Cached('1m')
      async find(filter) {
        return { table: this.constructor.name, filter, run: ++this.runs };
      }
    }
    class Users extends Table {}
    class Orders extends Table {}
    const [, users, orders] = await provide(Users, Orders);

    const found = await Promise.all([{ a: 1, b: 2 }, { b: 2, a: 1 }, { a: 2 }].map((one) => users.find(one)));

    expect(found.map(({ run }) => run)).toEqual([1, 1, 2]);
    expect(await orders.find({ a: 2 })).toMatchObject({ table: 'Orders' });
  });

  it('two classes of one name are refused', async () => {
    const twin = () => {
      class Service {
        @Cached()
        async find() {
          return 1;
        }
      }
      return Service;
    };
    const [, one, other] = await provide(twin(), twin());
    await one.find();

    await expect(other.find()).rejects.toThrow('two classes would share the results of Service.find');
  });

  it.each([undefined, (id) => `user:${id}`])(
    'ttl and tags get the result and the arguments, key %s',
    async (key) => {
      const ttl = vi.fn(() => '1m');
      @Injectable({ scope: Scope.REQUEST })
      class Users {
        runs = 0;
        @Cached({ key, ttl, tags: (run, id) => [`${run}:${id}`] })
        async find(_id) {
          return ++this.runs;
        }
      }
      const [cache, users] = await provide(Users);

      expect([await users.find('ada'), await users.find('ada')]).toEqual([1, 1]);
      expect(ttl.mock.calls).toEqual([[1, 'ada']]);
      expect(await cache.has('user:ada')).toBe(key !== undefined);
      await cache.deleteByTag('1:ada');
      expect(await users.find('ada')).toBe(2);
    },
  );

  it('a route keeps its decorators, above and below', async () => {
    let runs = 0;
    @Controller()
    class Routes {
      @HttpCode(203)
      @Cached()
      @Get(':id')
      async find(@Param('id') id) {
        return `${id} ${++runs}`;
      }
    }
    const app = owned((await moduleOf({ controllers: [Routes] }).compile()).createNestApplication());
    await app.listen(0, '127.0.0.1');
    await fetch(`${await app.getUrl()}/tea`);

    const answer = await fetch(`${await app.getUrl()}/tea`);

    expect([answer.status, await answer.text(), Routes.prototype.find.name]).toEqual([203, 'tea 1', 'find']);
  });
});

describe('@Invalidate', () => {
  class Users {
    @Invalidate({ keys: (id) => [id], tags: ['lists'] })
    async change(_id, work) {
      return work();
    }
  }

  it.each(['open', 'fail'])(
    'removes what was stored while the method ran, when its work ends by %s',
    async (end) => {
      const [cache, users] = await provide(Users);
      const work = gate();
      const outcome = new Error('the outcome');
      const changing = users.change('ada', () => work);
      await cache.setMany([['ada', 1], ['grace', 2], { key: 'list', value: 3, tags: ['lists'] }]);

      work[end](outcome);

      await expect(changing)[end === 'open' ? 'resolves' : 'rejects'].toBe(outcome);
      expect(await cache.getMany(['ada', 'grace', 'list'])).toEqual([undefined, 2, undefined]);
    },
  );

  it('with expire, leaves an entry that @Cached answers with at its softTimeout', async () => {
    const load = vi.fn(() => gate()).mockResolvedValueOnce('old');
    class Prices {
      @Cached({ tags: ['prices'], staleIfError: '1h', softTimeout: 5 })
      async find() {
        return load();
      }

      @Invalidate({ tags: ['prices'], expire: true })
      async change() {}
    }
    const [, prices] = await provide(Prices);
    await prices.find();

    await prices.change();

    expect([await prices.find(), load.mock.calls.length]).toEqual(['old', 2]);
  });

  it('with transaction, holds its keys before the method starts', async () => {
    class Renames {
      @Invalidate({ keys: ['ada'], transaction: true })
      async change(work) {
        return work();
      }
    }
    const [[cache, renames], started, work] = [await provide(Renames), gate(), gate()];
    await cache.set('ada', 'old');
    const changing = renames.change(() => started.open() ?? work);
    await started;

    expect([await cache.getOrSet('ada', () => 'loaded'), await cache.has('ada')]).toEqual(['loaded', false]);
    work.open('done');
    expect([await changing, await cache.getOrSet('ada', () => 'new'), await cache.has('ada')]).toEqual([
      'done',
      'new',
      true,
    ]);
  });

  it('and a plain delete both reach every version of a key', async () => {
    let loads = 0;
    class Versions {
      @Cached({ key: 'ada' })
      async plain() {
        return `plain ${++loads}`;
      }

      @Cached({ key: 'ada', version: 2 })
      async second() {
        return `second ${++loads}`;
      }
    }
    const [cache, versions, users] = await provide(Versions, Users);
    const read = async () => [await versions.plain(), await versions.second()].join();

    expect([await read(), await read()]).toEqual(['plain 1,second 2', 'plain 1,second 2']);
    expect(await users.change('ada', () => {}).then(read)).toBe('plain 3,second 4');
    expect(await cache.delete('ada').then(read)).toBe('plain 5,second 6');
  });

  it('a shutdown waits for a method that no connection waits for', async () => {
    const [work, isLast] = [gate(), gate()];
    const providers = [Users, { provide: 'hook', useValue: { onApplicationShutdown: isLast.open } }];
    const module = await moduleOf({ providers }).compile();
    const changing = module.get(Users).change('ada', () => work);
    const closing = module.close();
    await isLast;
    await setImmediate();

    work.open('done');

    expect(await Promise.all([changing, closing])).toEqual(['done', undefined]);
  });

  it('a bad key stops the method from running', async () => {
    const [, users] = await provide(Users);
    const work = vi.fn();

    await expect(users.change(undefined, work)).rejects.toThrow('a key of @Invalidate is undefined');
    expect(work).not.toHaveBeenCalled();
  });

  it('an Observable, an instance that Nest did not make, and wrong uses are refused', async () => {
    const [, users] = await provide(Users);

    await expect(users.change('ada', () => of(1))).rejects.toThrow('Users.change gave an Observable');
    await expect(new Users().change('ada')).rejects.toThrow('let Nest make the instance');
    expect(() => Invalidate({})).toThrow('pass keys or tags');
    expect(() => Invalidate({ key: 'a' })).toThrow('has no option "key"');
    expect(() => Cached(new Date())).toThrow('ttl');
    expect(() => Cached({ tll: '1m' })).toThrow('has no option "tll"');
    expect(() => Cached()(Users.prototype, 'field')).toThrow('goes on an instance method');
  });
});
