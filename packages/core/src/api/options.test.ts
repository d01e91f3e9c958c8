import { expect, it } from 'vitest';
import { InvalidOptionError } from './errors.ts';
import { aBoolean, aCount, aListOf, aText, aTimeout, oneOf, readOptions } from './options.ts';

const CHECKS = {
  name: aText,
  size: aCount,
  copy: aBoolean,
  timeout: aTimeout,
  mode: oneOf('any', 'all'),
  hosts: aListOf(aText),
};
const read = (options: unknown) => readOptions('Thing', options, CHECKS);

it('options come back as the code wants them, without those set to undefined', () => {
  expect(read({ timeout: '2s', copy: false, name: undefined })).toStrictEqual({ timeout: 2000, copy: false });
  expect(read(undefined)).toStrictEqual({});
});

it.each(['nmae', 'constructor', '__proto__'])(
  'the unknown option %s is refused, with the known ones',
  (name) => {
    expect(() => read({ [name]: 1 })).toThrow(
      `Thing has no option "${name}": it takes name, size, copy, timeout, mode, hosts`,
    );
  },
);

it.each([
  [null, 'the options of Thing are null: pass an object'],
  [[], 'the options of Thing are an array'],
  [{ name: 'redis', openSession() {} }, 'the options of Thing are an adapter'],
  [{ name: '' }, 'name must be a non-empty string, and is empty'],
  [{ name: '\ud800' }, 'name must be a non-empty string'],
  [{ size: 0 }, 'size must be a whole number above zero, and is 0'],
  [{ size: 1.5 }, 'and is 1.5'],
  [{ size: Infinity }, 'and is Infinity'],
  [{ copy: 'false' }, 'copy must be true or false, and is a string'],
  [{ timeout: 0 }, 'timeout is 0 ms'],
  [{ timeout: '250' }, 'timeout "250" has no unit'],
  [{ timeout: 2 ** 31 }, 'timeout is too long'],
  [{ mode: 'some' }, 'mode must be one of "any", "all"'],
  [{ hosts: [] }, 'hosts must be a non-empty array'],
  [{ hosts: ['a', 3] }, 'hosts[1] must be a non-empty string, and is 3'],
  [{ hosts: new Array(1) }, 'hosts[0] must be'],
])('%j is refused: %s', (options, message) => {
  expect(() => read(options)).toThrow(InvalidOptionError);
  expect(() => read(options)).toThrow(message);
});

it('a text in the wrong place is not shown, since it may be a password', () => {
  for (const options of ['hunter2', { size: 'hunter2' }, { mode: 'hunter2' }, { hosts: 'hunter2' }]) {
    expect(() => read(options)).toThrow(/^(?!.*hunter2).*a string/);
  }
});
