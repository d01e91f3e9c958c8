import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';

function runExample(env = process.env) {
  const options = { cwd: import.meta.dirname, env };
  return promisify(execFile)(process.execPath, ['--import', 'tsx', 'failover.ts'], options);
}

test('the failover example serves none of the old values that the primary restarts with, and exits', async () => {
  const { stdout } = await runExample();

  expect(stdout).toContain('(primary is down)');
  expect(stdout.match(/^\S.*/gm)).toEqual([
    'Before the outage: 100 old, 0 new, 0 missing',
    'With the primary dead: 0 old, 50 new, 50 missing',
    'The primary restarts with 100 old entries.',
    'In a cache that never saw the outage: 0 old, 50 new, 50 missing',
    'After the repair: 0 old, 50 new, 50 missing',
  ]);
});

test('with no redis-server on PATH, the failover example says what it needs', async () => {
  await expect(runExample({ ...process.env, PATH: owned(new Folder()).path })).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('needs redis-server on PATH'),
  });
});
