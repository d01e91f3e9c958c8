import type { Host } from '../host.ts';
import type { OptionName, Options } from '../options.ts';
import type { Outcome } from '../output/outcome.ts';
import type { Output } from '../output/output.ts';
import type { OpenCache } from '../source/open-cache.ts';

export interface Invocation extends OpenCache {
  /** As many as the command asks for. */
  readonly operands: string[];
  readonly options: Options;
  readonly host: Host;
  readonly output: Output;
}

export interface Command {
  readonly name: string;
  /** As the help shows them: `KEY` is needed, `[KEY]` may be left out, and `KEY...` may repeat. */
  readonly operands: string[];
  /** Those beyond the common ones. */
  readonly options: OptionName[];
  readonly summary: string;
  readonly details: string;
  run(invocation: Invocation): Promise<Outcome>;
}

export function usageOf({ name, operands }: Command): string {
  return [name, ...operands].join(' ');
}
