import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { isListening } from '#support/ports';

async function runTour(env: Record<string, string>): Promise<string> {
  const options = { cwd: import.meta.dirname, env: { ...process.env, ...env } };
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', 'tour.ts'],
    options,
  );
  expect(stderr).toBe('');
  return stdout;
}

function expectTheStory(output: string): void {
  expect(output.match(/(?<=^ {3}).*/gm)).toEqual([
    'get greeting: "hello", from memory',
    'get greeting: "hello", from primary',
    'get greeting: "hello", from memory',
    'get greeting: "hello", from standby',
    expect.stringMatching(/^warning: lookup succeeded; primary failed: /),
    expect.stringContaining('primary is down (debts: 1)'),
    expect.stringContaining('primary is up (debts: 0)'),
    'get coupon: a miss',
    'get greeting: "hello", from primary',
  ]);
}

test('with no redis-server on PATH, the tour runs on in-process tiers and exits', async () => {
  const output = await runTour({ PATH: owned(new Folder()).path });

  expect(output).toContain('All are in this process');
  expectTheStory(output);
});

test('with redis-server on PATH, the tour runs on two servers and leaves neither behind', async () => {
  const temporary = owned(new Folder()).path;
  const output = await runTour({ TMPDIR: temporary });

  expectTheStory(output);
  const ports = output.split('\n')[0].match(/(?<=127\.0\.0\.1:)\d+/g) ?? [];
  expect(await Promise.all(ports.map((port) => isListening(Number(port))))).toEqual([false, false]);
  expect(readdirSync(temporary).filter((name) => name.startsWith('tierfall-'))).toEqual([]);
});
