import { expect, it } from 'vitest';
import { anAddress, formatAddress } from './address.ts';

const read = (value: unknown) => anAddress(6379)(value, 'nodes[0]');

it.each([
  ['cache-1.internal:7000', 'cache-1.internal', 7000],
  ['cache_1', 'cache_1', 6379],
  ['[::1]:65535', '::1', 65_535],
  ['[::ffff:127.0.0.1]', '::ffff:127.0.0.1', 6379],
  [{ host: '::1', port: 1 }, '::1', 1],
  [{ host: 'cache' }, 'cache', 6379],
])('%j is the host %s and the port %d, and can be written back', (value, host, port) => {
  expect(read(value)).toEqual({ host, port });
  expect(read(formatAddress({ host, port }))).toEqual({ host, port });
});

it.each([
  '',
  ':6379',
  'a:',
  'a:0',
  'a:65536',
  '::1',
  'redis://a',
  'user:hunter2@a:1',
  6379,
  null,
  {},
  { host: 'a', port: 1.5 },
])('%j is refused, without being shown', (value) => {
  expect(() => read(value)).toThrow(
    /^nodes\[0\] is no address: write "host:port", with no scheme and no password$/,
  );
});

it('a host that is undefined, as from an unset variable, is refused', () => {
  expect(() => read({ host: undefined, port: 6379 })).toThrow('is no address');
});

it('a port that is undefined counts as left out', () => {
  expect(read({ host: 'cache', port: undefined })).toEqual({ host: 'cache', port: 6379 });
});
