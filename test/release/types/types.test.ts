import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';

it('the built types take and refuse what the files beside this one say', () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '--listFiles'], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });

  expect(stdout.match(/.*error TS.*/g)).toBeNull();
  expect([status, stdout.match(/\.types\.ts$/gm).length]).toEqual([0, 3]);
}, 60_000);
