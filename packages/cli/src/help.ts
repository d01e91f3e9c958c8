import { type Command, usageOf } from './commands/command.ts';
import { COMMANDS } from './commands/index.ts';
import { COMMON, type OptionName, optionNamed } from './options.ts';
import { table } from './output/table.ts';

const TIERS = `Tiers come from --tier, from --config, or else from TIERFALL_TIERS. A URL is one of
  redis://user:password@host:port/db    rediss://... for TLS    unix:///path/to/socket
  memcached://user:password@host:port,host:port
  postgres://user:password@host:port/db    mongodb://...    sqlite:/path/to/cache.db
Give every shared tier of the application, each under the name that it has there.`;

const EXIT_CODES = 'Exit codes: 0 done, 1 miss, 2 wrong usage or input, 3 failure, 4 partial failure.';

export function generalHelp(): string {
  const commands = COMMANDS.map((command) => ['', usageOf(command), command.summary]);
  return [
    'Usage: tierfall COMMAND [OPTIONS]',
    `Commands:\n${table(commands)}`,
    optionsHelp(COMMON),
    TIERS,
    EXIT_CODES,
  ].join('\n\n');
}

export function commandHelp(command: Command): string {
  const options = optionsHelp([...command.options, ...COMMON]);
  return [`Usage: tierfall ${usageOf(command)} [OPTIONS]`, command.details, options, EXIT_CODES].join('\n\n');
}

function optionsHelp(names: OptionName[]): string {
  const rows = names.map((name) => {
    const { short, value, help = '' } = optionNamed(name) ?? {};
    return ['', [short && `-${short},`, `--${name}`, value].filter(Boolean).join(' '), help];
  });
  return `Options:\n${table(rows)}`;
}
