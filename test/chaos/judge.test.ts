import { expect, it } from 'vitest';
import { Judge } from './judge.ts';

const WRITE = {
  name: 'delete',
  keys: [7],
  worker: 0,
  cache: 0,
  startedAt: 1000,
  endedAt: 1010,
  tiers: ['standby'],
};
const READ = {
  key: 7,
  value: { key: 7, madeAt: 999 },
  worker: 1,
  cache: 1,
  startedAt: 1110,
  endedAt: 1111,
  tiers: ['primary', 'standby'],
};

function verdict(read, ...gaps) {
  const judge = new Judge();
  judge.note(WRITE);
  judge.gaps.push(...gaps);
  return judge.judge({ ...READ, ...read });
}

it('an older value is stale at once for its writer, and after 100 ms for the others', () => {
  expect(verdict({ cache: 0, startedAt: 1011 })).toContain('1 ms after its own delete');
  expect(verdict({})).toContain('100 ms after another’s delete');
  expect(verdict({ startedAt: 1109 })).toBeUndefined();
});

it('a value that was made after the write began is not stale', () => {
  expect(verdict({ value: { key: 7, madeAt: 1001 } })).toBeUndefined();
});

it('another key’s value is always wrong', () => {
  expect(verdict({ value: { key: 8, madeAt: 1001 } })).toContain('the value of key 8');
});

it('only a reader that was cut off from each tier that took the write is excused', () => {
  const gap = { tier: 'standby', worker: 1, from: 900, to: 2000 };
  expect(verdict({}, gap)).toBeUndefined();
  expect(verdict({ tiers: ['primary'] })).toBeUndefined();
  for (const other of [{ tier: 'primary' }, { worker: 2 }, { to: 1100 }]) {
    expect(verdict({}, { ...gap, ...other })).toContain('an old value');
  }
});
