// Runs once before the tests. From one file of JavaScript, a Peer starts in a fraction of the time that tsx needs.
import { join } from 'node:path';
import { build } from 'tsdown';

export async function setup(): Promise<void> {
  await build({
    config: false,
    entry: [join(import.meta.dirname, 'peer-main.ts')],
    outDir: join(import.meta.dirname, 'dist'),
    dts: false,
    logLevel: 'error',
  });
}
