import { expect, it, vi } from 'vitest';
import { casStore } from '../kit/driver/cas-store.ts';
import { defineStore } from './define-store.ts';

const DRIVER = { connect: vi.fn(), close() {}, read() {}, write() {}, delete() {}, scan() {} };
const over = (driver) =>
  defineStore({ name: 'MyAdapter', create: (_, settings) => casStore(driver, settings) });

it('create gets its own options as they were given, and the common ones with their defaults', () => {
  const create = vi.fn((_, settings) => casStore(DRIVER, settings));
  const MyAdapter = defineStore({ name: 'MyAdapter', options: ['url', 'pool'], create });

  new MyAdapter({ url: 'my://', timeout: '1s', maxTTL: '1m' });

  expect(create.mock.calls[0]).toMatchObject([
    {},
    { prefix: 'tierfall:', timeout: 1000, connectTimeout: 2000, sync: true },
  ]);
  expect(create.mock.calls[0][0]).toEqual({ url: 'my://' });
  expect(DRIVER.connect).not.toHaveBeenCalled();
});

it('a tier is named by its option, or else its address, or else its class', () => {
  const Addressed = over({ ...DRIVER, address: 'db:5432' });
  const adapters = [new Addressed({ name: 'main' }), new Addressed(), new (over(DRIVER))()];

  expect([...adapters.map(({ name }) => name), Addressed.name]).toEqual([
    'main',
    'db:5432',
    'MyAdapter',
    'MyAdapter',
  ]);
});

it.each([
  [() => defineStore(), /needs a name and a create function/],
  [() => defineStore({ name: 'A', create() {}, options: 'url' }), /options must be an array of names/],
  [
    () => defineStore({ name: 'A', create() {}, options: ['timeout'] }),
    /every adapter has the option "timeout"/,
  ],
  [() => new (defineStore({ name: 'A', create: async () => {} }))(), /gave a promise, which is no store/],
  [() => new (defineStore({ name: 'A', create: () => DRIVER }))(), /return casStore\(driver, settings\)/],
  [() => new (defineStore({ name: 'A', create: () => casStore(DRIVER) }))(), /casStore has no settings/],
  [() => new (over(DRIVER))({ url: 'my://' }), /MyAdapter has no option "url"/],
  [() => new (over({ ...DRIVER, scan: undefined }))(), /the driver has no scan/],
  [() => new (over({ ...DRIVER, publish() {} }))(), /only one of publish and subscribe/],
])('a mistake is refused with its cure: %#', (mistake, message) => {
  expect(mistake).toThrow(
    expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringMatching(message) }),
  );
});
