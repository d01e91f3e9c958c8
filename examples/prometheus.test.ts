import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test("the Prometheus example prints each tier's metrics, and exits", async () => {
  const args = ['--import', 'tsx', 'prometheus.ts'];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname });

  expect(stdout).toMatch(/^tierfall_tier_hits_total\{.*"memory".*\} 90$/m);
  expect(stdout).toMatch(/^tierfall_tier_state\{.*"primary".*"down".*\} 1$/m);
  expect(stdout).toMatch(/^tierfall_tier_debts\{.*"primary".*\} 1$/m);
  expect(stdout).toMatch(/^tierfall_loader_duration_count\{.*\} 10$/m);
});
