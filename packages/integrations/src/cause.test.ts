import { TierError } from '@tierfall/core';
import { expect, test } from 'vitest';
import { causeOf } from './cause.ts';

test.each([
  ['our own error is its code', new TierError('TIMEOUT', 'no answer'), 'TIMEOUT'],
  ['a system error is its code', Object.assign(new Error(), { code: 'ECONNREFUSED' }), 'ECONNREFUSED'],
  ['an error with any other code is OTHER', Object.assign(new Error(), { code: 'HUNTER2' }), 'OTHER'],
  ['a thrown null is OTHER', null, 'OTHER'],
])('the cause of %s', (_, error, cause) => {
  expect(causeOf(error)).toBe(cause);
});
