import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Inject,
  Logger,
  Scope,
  UseInterceptors,
} from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { createCodec, MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { Cached, TierfallModule } from 'tierfall/nestjs';
import { RedisAdapter } from 'tierfall/redis';
import { describe, expect, inject, it, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { tierfallWarnings } from '#support/process-warnings';
import { startRedis } from '#support/redis';

const inMemory = (options?) => () => new MultiCacheAdapter([new MemoryAdapter()], options);

async function compile(metadata, create = inMemory()) {
  return owned(
    await Test.createTestingModule({ ...metadata, imports: [TierfallModule.forRoot(create)] }).compile(),
  );
}

/** Resolves to a function that makes a request. */
async function serve(metadata, create?) {
  const app = owned((await compile(metadata, create)).createNestApplication({ logger: false }));
  const url = await app.listen(0, '127.0.0.1').then(() => app.getUrl());
  return async (headers?) => (await fetch(url, { headers })).json();
}

describe('an override that calls super', () => {
  const key = (id) => `price:${id}`;

  it.each([
    [undefined, undefined],
    [key, key],
    [key, undefined],
    [undefined, key],
  ])('gives its own result, with the keys %s and %s', async (inner, outer) => {
    const read = vi.fn(() => 100);
    class Prices {
      @Cached({ key: inner })
      async of(_id) {
        return read();
      }
    }
    class Taxed extends Prices {
      @Cached({ key: outer })
      async of(id) {
        return (await super.of(id)) + 20;
      }
    }
    class Shipped extends Taxed {
      @Cached()
      async of(id) {
        return (await super.of(id)) + 3;
      }
    }
    const prices = (await compile({ providers: [Shipped] })).get(Shipped);

    expect([await prices.of(1), await prices.of(1), read.mock.calls.length]).toEqual([123, 123, 1]);
  });

  it('leaves each result where it lay, unless two would share the place', async () => {
    class Base {
      @Cached()
      async of() {
        return 1;
      }
    }
    class Plain extends Base {
      async of() {
        return (await super.of()) + 1;
      }
    }
    class Own extends Base {
      @Cached()
      async of() {
        return (await super.of()) + 2;
      }
    }
    const module = await compile({ providers: [Plain, Own] });
    await Promise.all([module.get(Plain).of(), module.get(Own).of()]);

    const stored = (name) => module.get(MultiCacheAdapter).namespace(`memoize.${name}`).get('[]');
    expect(await Promise.all(['Plain.of', 'Own.of', 'Own.of.super'].map(stored))).toEqual([1, 3, 1]);
  });
});

describe('under ClassSerializerInterceptor', () => {
  /** Each call makes its classes anew, as another process has its own. */
  function appThatGives(resultOf, options?) {
    class User {
      name = 'Ada';
      @Exclude() password = 'secret';
      @Transform(({ value }) => value.slice(-2)) card = '123456';
      @Transform(({ value }) => value.getTime()) since = new Date(0);
      @Expose() get initial() {
        return this.name[0];
      }
    }
    const read = vi.fn(() => resultOf(User));
    class Users {
      @Cached(options)
      async find() {
        return read();
      }
    }
    @Controller()
    @UseInterceptors(ClassSerializerInterceptor)
    class Routes {
      @Inject(Users) users;
      @Get()
      @Cached()
      async find() {
        return this.users.find();
      }
    }
    return { metadata: { controllers: [Routes], providers: [Users] }, read, User, Users };
  }
  const SENT = { name: 'Ada', card: '56', since: 0, initial: 'A' };

  it.each([
    ['an entity', (User) => new User(), SENT],
    ['a list', (User) => [new User(), new User()], [SENT, SENT]],
    [
      'a page',
      (User) =>
        new (class Page {
          items = [{ author: new User() }];
        })(),
      { items: [{ author: SENT }] },
    ],
    [
      'a toJSON',
      (User) => ({
        items: [new User()],
        toJSON() {
          return { items: this.items };
        },
      }),
      { items: [SENT] },
    ],
    ['a Set', (User) => ({ all: new Set([new User()]) }), { all: [SENT] }],
  ])('%s is sent as without a cache, also by a process that has only read it', async (_, resultOf, sent) => {
    const { url } = owned(await startRedis());
    const onRedis = () =>
      new MultiCacheAdapter([new MemoryAdapter(), new RedisAdapter({ url, timeout: '5s' })]);

    for (const { metadata, read } of [appThatGives(resultOf), appThatGives(resultOf)]) {
      const visit = await serve(metadata, onRedis);
      expect([...(await Promise.all([visit(), visit()])), await visit()]).toEqual([sent, sent, sent]);
      expect(read).toHaveBeenCalledOnce();
    }
  });

  it.each([
    ['a strategy', { strategy: 'excludeAll' }, Expose()],
    ['extraneous values', { excludeExtraneousValues: true }, Expose()],
    ['a version', { version: 2 }, Expose({ until: 2 })],
    ['a group', { groups: ['public'] }, Transform(() => 'masked', { groups: ['public'] })],
    ["a part's method", {}, Transform(({ obj }) => obj.part.show())],
  ])('a rule that depends on %s holds', async (_, options, rule) => {
    class Part {
      show() {
        return 'shown';
      }
    }
    class Row {
      @rule id = 1;
      part = new Part();
    }
    const find = await cachedCallOf(() => new Row());

    for (const _ of [1, 2])
      expect(instanceToPlain(await find(), options)).toEqual(instanceToPlain(new Row(), options));
  });

  /** Resolves to a function that calls a cached method. */
  async function cachedCallOf(read, cacheOptions?) {
    class Rows {
      @Cached()
      async find() {
        return read();
      }
    }
    const rows = (await compile({ providers: [Rows] }, inMemory(cacheOptions))).get(Rows);
    return () => rows.find();
  }
  class Login {
    id = 1;
    @Exclude() password = 'secret';
  }
  class Part {
    id = 1;
    password = 'secret';
  }
  const idOf = ({ id }) => ({ id });

  it.each([
    ['@Type on plain data', Type(() => Login), () => ({ ...new Login() })],
    ['@Type on a list', Type(() => Login), () => [{ ...new Login() }]],
    [
      'a @Transform that spares null',
      Transform(({ value }) => value && idOf(value)),
      () => ({ ...new Part() }),
    ],
    [
      'a @Transform for lists',
      Transform(({ value }) => (Array.isArray(value) ? value.map(idOf) : value)),
      () => [new Part()],
    ],
    [
      'a @Transform for one class',
      Transform(({ value }) => (value instanceof Part ? idOf(value) : value)),
      () => new Part(),
    ],
  ])('%s holds as the only rule', async (_, rule, make) => {
    class Row {
      @rule field = make();
    }
    const find = await cachedCallOf(() => new Row());

    for (const _ of [1, 2]) expect([instanceToPlain(await find()).field].flat()).toEqual([{ id: 1 }]);
  });

  /** As in decimal.js, each instance has its class in a field. */
  class Decimal {
    constructor(digits) {
      Object.assign(this, { constructor: Decimal, digits });
    }
    toFixed() {
      return `${this.digits}.00`;
    }
    toJSON() {
      return String(this.digits);
    }
  }

  it('a Decimal does not make an entity of what holds it', async () => {
    const find = await cachedCallOf(() => Object.assign(new Part(), { price: new Decimal(5) }));

    expect(await find()).toStrictEqual({ ...new Part(), price: '5' });
  });

  it.each([
    ['untaught', {}, '5', [expect.stringMatching(/rule of class-transformer throws.*teach its class/)]],
    [
      'taught',
      {
        Decimal: { class: Decimal, encode: ({ digits }) => digits, decode: (digits) => new Decimal(digits) },
      },
      new Decimal(5),
      [],
    ],
  ])(
    'a rule that needs a Decimal, which is %s, does not fail the call',
    async (_, types, price, expected) => {
      class Offer {
        @Transform(({ value }) => value.toFixed()) price = new Decimal(5);
      }
      const warnings = tierfallWarnings();
      const find = await cachedCallOf(() => new Offer(), { codec: createCodec({ types }) });

      expect({ ...(await find()) }).toStrictEqual({ price });
      expect(await warnings()).toEqual(expected);
    },
  );

  it('a taught class with a toJSON keeps its class, and so do the entities in it', async () => {
    class Page {
      constructor(items) {
        this.items = items;
      }
      toJSON() {
        return { items: this.items };
      }
    }
    const types = { Page: { class: Page, encode: ({ items }) => items, decode: (items) => new Page(items) } };
    const find = await cachedCallOf(() => new Page([new Login()]), { codec: createCodec({ types }) });

    for (const _ of [1, 2]) expect(await find()).toStrictEqual(new Page([new Login()]));
  });

  it('an instance of a class with no rules comes back plain', async () => {
    const { metadata, Users } = appThatGives(
      () =>
        new (class Dto {
          id = 1;
          at = new Date(0);
          parts = [{}];
          more = { all: new Map() };
          seen = new Set();
        })(),
    );

    expect(await (await compile(metadata)).get(Users).find()).toStrictEqual({
      id: 1,
      at: new Date(0),
      parts: [{}],
      more: { all: new Map() },
      seen: new Set(),
    });
  });

  it('a service still gets the field, and the entry is plain data to others', async () => {
    const tags = vi.fn(() => []);
    const { metadata, User, Users } = appThatGives((User) => new User(), { key: 'user', tags });
    const module = await compile(metadata);

    for (const _ of [1, 2]) expect(await module.get(Users).find()).toStrictEqual(new User());

    expect(tags.mock.calls).toStrictEqual([[new User()]]);
    expect(JSON.stringify(await module.get(MultiCacheAdapter).get('user'))).toBe(JSON.stringify(new User()));
  });

  const withToJSON = (keeps) => (User) =>
    new (class extends User {
      toJSON() {
        return keeps ? { password: this.password } : { name: this.name };
      }
    })();
  const withPrivate = (User) =>
    new (class extends User {
      #id = 1;
      id = () => this.#id;
    })();
  const asJSON = { encode: (value) => JSON.stringify(value), decode: (text) => JSON.parse(text) };
  const copying = { '~standard': { validate: (value) => ({ value: { ...value } }) } };

  it.each([
    ['a toJSON that keeps it', withToJSON(true)],
    ['a codec that loses the class', (User) => new User(), undefined, { codec: asJSON }],
    ['a schema that keeps it', (User) => new User(), { schema: copying }],
    ['private fields', (User) => Object.assign(withPrivate(User), { id: 1 })],
  ])('with %s, a result whose field would be sent is refused', async (_, resultOf, options, cacheOptions) => {
    tierfallWarnings();
    const { metadata, Users } = appThatGives(resultOf, options);

    await expect((await compile(metadata, inMemory(cacheOptions))).get(Users).find()).rejects.toMatchObject({
      code: 'INVALID_VALUE',
      message: expect.stringMatching(/value.password is excluded.*teach its class/),
    });
  });

  it('a toJSON that leaves the field out, and a taught class, are cached', async () => {
    expect(await (await serve(appThatGives(withToJSON(false)).metadata))()).toEqual({ name: 'Ada' });

    const { metadata, User } = appThatGives((User) => new User());
    const codec = createCodec({
      strict: true,
      types: { User: { class: User, encode: () => 1, decode: () => new User() } },
    });
    expect(await (await serve(metadata, inMemory({ codec })))()).toEqual(SENT);
  });
});

describe('instances of one class', () => {
  async function cartsUnder(name, options) {
    @Controller({ scope: Scope.REQUEST })
    class Carts {
      @Inject(REQUEST) request;
      @Get()
      @Cached(options)
      async mine() {
        return { owner: this.request.headers.user };
      }
    }
    const warnings = tierfallWarnings();
    const visit = await serve({ controllers: [Object.defineProperty(Carts, 'name', { value: name })] });
    const owners = [];
    for (const user of ['ada', 'grace', 'ada']) owners.push((await visit({ user })).owner);
    return { owners, warnings: await warnings() };
  }

  it('that are made for each request make one warning', async () => {
    expect((await cartsUnder('Carts')).warnings).toEqual([expect.stringMatching(/Carts.mine.*shared: true/)]);
  });

  it('make none with shared: true, or with a key, which may come from the instance', async () => {
    function key() {
      return `cart:${this.request.headers.user}`;
    }
    expect(await cartsUnder('Keyed', { key })).toEqual({ owners: ['ada', 'grace', 'ada'], warnings: [] });
    expect(await cartsUnder('Shared', { shared: true })).toEqual({
      owners: ['ada', 'ada', 'ada'],
      warnings: [],
    });
  });

  it.each([
    ['Regions', 'west', 1],
    ['Twins', 'east', 0],
  ])('that are the providers %s make a warning only if they differ', async (name, region, count) => {
    class Prices {
      logger = new Logger();
      @Cached()
      async list() {
        return this.region;
      }
    }
    const [warnings, useClass] = [tierfallWarnings(), Object.defineProperty(Prices, 'name', { value: name })];
    const module = await compile({ providers: ['a', 'b'].map((provide) => ({ provide, useClass })) });

    await Object.assign(module.get('a'), { region: 'east' }).list();
    await Object.assign(module.get('b'), { region }).list();

    expect(await warnings()).toHaveLength(count);
  });
});

describe('in a bundle', () => {
  const { build } = createRequire(join(import.meta.dirname, '../../test/any.js'))('esbuild');

  /** Bundles and runs an app whose one service has that name and result. */
  async function run(name, result, url, options) {
    const contents = `
      import { Module } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { Exclude, instanceToPlain } from 'class-transformer';
      import { MultiCacheAdapter } from 'tierfall';
      import { Cached, TierfallModule } from 'tierfall/nestjs';
      import { RedisAdapter } from 'tierfall/redis';
      class Row { @Exclude() password = 'secret'; of = '${result}'; }
      class ${name} { @Cached() async find() { return Object.assign(new Row(), { of: '${result}' }); } }
      const create = () => new MultiCacheAdapter([new RedisAdapter({ url: '${url}', timeout: '5s' })]);
      @Module({ imports: [TierfallModule.forRoot(create)], providers: [${name}] }) class App {}
      const app = await NestFactory.createApplicationContext(App, { logger: false });
      console.log(JSON.stringify(instanceToPlain(await app.get(${name}).find())));
      await app.close();`;
    const { path } = owned(new Folder());
    symlinkSync(join(inject('nest'), 'node_modules'), join(path, 'node_modules'));
    const outfile = join(path, 'main.mjs');
    await build({
      stdin: { contents, loader: 'ts', resolveDir: path },
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
      banner: {
        js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
      },
      external: ['@nestjs/*'],
      bundle: true,
      platform: 'node',
      format: 'esm',
      minify: true,
      outfile,
      ...options,
    });
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [outfile]);
    return { sent: JSON.parse(stdout), stderr };
  }

  it("two minified builds get their own results and a warning, and an entity's field stays excluded", async () => {
    const { url } = owned(await startRedis());
    for (const [name, result] of [
      ['Users', 'user'],
      ['Posts', 'post'],
    ]) {
      const { sent, stderr } = await run(name, result, url);
      expect(sent).toEqual({ of: result });
      expect(stderr).toMatch(/TierfallWarning: .*looks minified/);
    }
  });

  it.each(['Users', 'Api'])('with the name %s kept, there is no warning', async (name) => {
    const redis = owned(await startRedis());

    expect(await run(name, 'user', redis.url, { keepNames: true })).toEqual({
      sent: { of: 'user' },
      stderr: '',
    });
    expect(await redis.keys()).toContain(`tierfall:~n:memoize.${name}.find:[]`);
  });
});
