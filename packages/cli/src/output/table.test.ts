import { expect, test } from 'vitest';
import { table } from './table.ts';

test('a table looks at each cell a fixed number of times, however many rows it has', () => {
  const looksFor = (count) => {
    let looks = 0;
    const counting = { get: (row, name) => void looks++ ?? row[name] };
    table(Array.from({ length: count }, () => new Proxy(['a', 'b'], counting)));
    return looks;
  };
  expect(looksFor(1000)).toBe(10 * looksFor(100));
});

test('a table takes more rows than a call takes arguments, and aligns each column', () => {
  const rows = [['wide', '1', 'end'], ...Array(200_000).fill(['a', '100', ''])];
  expect(table(rows, (column) => column === 1).split('\n', 2)).toEqual(['wide    1  end', 'a     100']);
});
