import { parseArgs } from 'node:util';
import { type Command, usageOf } from './commands/command.ts';
import { COMMANDS } from './commands/index.ts';
import { UsageError } from './exit.ts';
import { COMMON, OPTIONS, type OptionName, type Options, optionNamed } from './options.ts';
import { mention } from './output/secrets.ts';

interface OptionToken {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string | undefined;
  readonly inlineValue?: boolean | undefined;
}

/** A command line that has been split up, and not yet checked. */
export interface CommandLine {
  readonly words: string[];
  readonly options: Options;
  readonly given: OptionToken[];
}

/** Never throws, so that even a wrong command line is answered in JSON if it asks for that. */
export function splitArguments(args: string[]): CommandLine {
  const { positionals, values, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  return { words: positionals, options: values as Options, given };
}

export function commandNamed(name: string | undefined): Command {
  const command = COMMANDS.find((one) => one.name === name);
  if (command) return command;
  const problem = name === undefined ? 'no command was given' : `${mention(name)} is no command`;
  throw new UsageError(`${problem}: use one of ${COMMANDS.map((one) => one.name).join(', ')}, or --help`);
}

export function checkArguments({ words, given }: CommandLine): Command {
  const seen = new Set<string>();
  for (const token of given) checkOption(token, seen);
  const command = commandNamed(words[0]);
  for (const { name } of given) {
    if ([...COMMON, ...command.options].includes(name as OptionName)) continue;
    throw new UsageError(`${command.name} takes no --${name}: see tierfall ${command.name} --help`);
  }

  const { operands } = command;
  const count = words.length - 1;
  const least = operands.filter((operand) => !operand.startsWith('[')).length;
  const most = operands.at(-1)?.endsWith('...') ? Infinity : operands.length;
  if (count >= least && count <= most) return command;
  const mayMeanNamespace = most === 0 && command.options.includes('namespace');
  const usage = `tierfall ${usageOf(command)}${mayMeanNamespace ? ' [--namespace NAME]' : ''}`;
  throw new UsageError(`${command.name} got too ${count < least ? 'few' : 'many'} arguments: write ${usage}`);
}

function checkOption({ name, rawName, value, inlineValue }: OptionToken, seen: Set<string>): void {
  const option = optionNamed(name);
  if (option === undefined) {
    throw new UsageError(
      `${mention(rawName)} is no option: see --help, or put -- before a key or value that starts with "-"`,
    );
  }
  if (option.type === 'boolean') {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value: write ${rawName} alone`);
  } else if (!value || (!inlineValue && /^-./.test(value))) {
    throw new UsageError(`${rawName} has no value: write ${rawName}=${option.value}`);
  } else if (!option.multiple && seen.has(name)) {
    throw new UsageError(`${rawName} is repeated: give it once`);
  }
  seen.add(name);
}
