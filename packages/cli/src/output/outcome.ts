import type { ExitCode } from '../exit.ts';

export interface Outcome {
  /** The result for `--json`. */
  readonly data: object;
  /** The result for standard output, with its control characters escaped. */
  readonly text?: string;
  /** A remark for standard error. */
  readonly note?: string | undefined;
  /** Default: done. */
  readonly code?: ExitCode;
}
