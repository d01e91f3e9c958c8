import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('in each scene of the bad day, its option spares the database or the callers', {
  timeout: 90_000,
}, async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'main.ts'], {
    cwd: import.meta.dirname,
  });
  const counts = (label) => {
    const [queries, atOnce, failed] = new RegExp(`${label}: +(\\d+) queries, (\\d+) at once, (\\d+) failed`)
      .exec(stdout)
      .slice(1)
      .map(Number);
    return { queries, atOnce, failed };
  };

  expect(counts('without softTimeout').queries).toBeGreaterThan(100);
  expect(counts('with softTimeout').queries).toBeLessThanOrEqual(20);
  expect(counts('without maxConcurrentLoads').atOnce).toBeGreaterThan(100);
  expect(counts('with maxConcurrentLoads').atOnce).toBeLessThanOrEqual(20);
  expect(counts('with backoff').queries).toBeLessThan(counts('without backoff').queries / 4);
  expect(counts('without expireByTag').failed).toBe(200);
  for (const cure of ['softTimeout', 'maxConcurrentLoads', 'backoff', 'expireByTag'])
    expect(counts(`with ${cure}`).failed).toBe(0);
});
