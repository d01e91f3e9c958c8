import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('the Sentry example reports an outage of 10,000 calls in two events, and exits', async () => {
  const options = { cwd: import.meta.dirname, env: { ...process.env, SENTRY_DSN: '' } };
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'sentry.ts'], options);

  expect(stdout.match(/^warning: .*/gm)).toEqual([
    expect.stringContaining('shop: "primary" failed (TIMEOUT) at'),
    expect.stringContaining('shop: "primary" is back: it was out for'),
  ]);
  expect(stdout).toContain('"set":5000,"get":5000');
});
