import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An empty temporary folder. Closing removes it. */
export class Folder {
  readonly path: string = realpathSync(mkdtempSync(join(tmpdir(), 'tierfall-')));

  close(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }
}
