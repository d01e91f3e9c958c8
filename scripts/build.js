// Builds dist, as tsdown.config.ts says. The tsdown command would also print a notice on every run under Node.js 20.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (existsSync('node_modules/tsdown')) {
  const { build } = await import('tsdown');
  await build({ logLevel: 'error' });
} else {
  // As for `npm pack` in a fresh clone. Its flags come as variables, and --dry-run would keep the tools from being installed.
  const env = { ...process.env, npm_config_dry_run: 'false', npm_config_json: 'false' };
  const { status } = spawnSync(process.execPath, ['scripts/setup.js'], { env, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
