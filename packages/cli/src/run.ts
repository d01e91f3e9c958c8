import { toError } from '@tierfall/core';
import { type CommandLine, checkArguments, commandNamed, splitArguments } from './arguments.ts';
import { EXIT, type ExitCode, exitCodeOf } from './exit.ts';
import { commandHelp, generalHelp } from './help.ts';
import type { Host } from './host.ts';
import type { Outcome } from './output/outcome.ts';
import { Output } from './output/output.ts';
import { openCache } from './source/open-cache.ts';

/** Runs one command line, and resolves to its exit code once all output is written. Never rejects. */
export async function run(args: string[], host: Host): Promise<ExitCode> {
  const line = splitArguments(args);
  const output = new Output(host, line.options.json === true);
  try {
    const outcome = await Promise.race([perform(line, host, output), host.crash]);
    await output.result(outcome);
    return outcome.code ?? EXIT.done;
  } catch (thrown) {
    const error = toError(thrown);
    await output.error(error);
    return exitCodeOf(error);
  }
}

async function perform(line: CommandLine, host: Host, output: Output): Promise<Outcome> {
  const { options, words } = line;
  if (options.version) return { text: host.version, data: { version: host.version } };
  if (options.help) return help(words[0]);
  if (words[0] === 'help') return help(words[1]);

  const command = checkArguments(line);
  const opened = await openCache(options, host, (warning) => output.warn(warning));
  try {
    return await command.run({ ...opened, operands: words.slice(1), options, host, output });
  } finally {
    // Before the result is printed, since closing warns of debts that it could not hand over.
    await opened.cache.close();
  }
}

function help(name: string | undefined): Outcome {
  const text = name === undefined ? generalHelp() : commandHelp(commandNamed(name));
  return { text, data: { help: text } };
}
