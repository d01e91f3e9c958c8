import { createInterface } from 'node:readline';
import { CacheError, isBadEntry, quote, type WriteResult } from '@tierfall/core';
import { EXIT, UsageError } from '../exit.ts';
import { readValue } from '../input/read-value.ts';
import { timeOf } from '../options.ts';
import { escapeControls } from '../output/escapes.ts';
import type { Outcome } from '../output/outcome.ts';
import { mention } from '../output/secrets.ts';
import { placeOf, whereElse } from '../output/words.ts';
import type { Command, Invocation } from './command.ts';

export const set: Command = {
  name: 'set',
  operands: ['KEY', '[JSON]'],
  options: ['file', 'ttl', 'tag', 'namespace'],
  summary: 'store a value on every tier',
  details: `Stores the JSON of the argument, of --file, or else of standard input.
Text needs its double quotes: tierfall set greeting '"hello"' --ttl 10m`,
  async run({ view, operands, options, host }) {
    const [key, json] = operands as [string, string?];
    const terms = { ttl: timeOf(options, 'ttl'), tags: options.tag };
    return written({ key }, await view.set(key, await readValue(json, options.file, host), terms));
  },
};

export const deleteKeys: Command = {
  name: 'delete',
  operands: ['KEY...'],
  options: ['namespace'],
  summary: 'remove keys from every tier',
  details: 'Removes the keys, also from the memory of running processes. A key with no entry is no error.',
  async run({ view, inspector, options, operands }) {
    const versioned = new Set(await inspector.findVersions(options.namespace ?? [], operands));
    const others = operands.filter((key) => !versioned.has(key));
    const missing = await inspector.missing(options.namespace ?? [], others);
    const note =
      missing.length > 0 && `${someOf(missing)} had no entry to serve here: ${whereElse(options.namespace)}`;
    return written({ keys: operands, missing }, await view.deleteMany(operands), note);
  },
};

export const deleteTags: Command = {
  name: 'delete-tag',
  operands: ['TAG...'],
  options: ['namespace'],
  summary: 'make every entry with a tag a miss',
  details: 'Makes every entry with one of the tags a miss. Each namespace has tags of its own.',
  async run({ view, inspector, options, operands }) {
    const missing = await inspector.unusedTags(options.namespace ?? [], operands);
    const place = options.namespace ? `in ${placeOf(options.namespace)}` : 'outside the namespaces';
    const cure = `each namespace has its own tags, so check --namespace: ${whereElse(options.namespace)}`;
    const note =
      missing.length > 0 && `no entry ${place} was being served with the tag ${someOf(missing)}; ${cure}`;
    return written({ tags: operands, missing }, await view.deleteByTag(...operands), note);
  },
};

export const clear: Command = {
  name: 'clear',
  operands: [],
  options: ['yes', 'namespace'],
  summary: 'remove every entry, after asking',
  details: 'Removes every entry of the cache or namespace, and of the namespaces inside it.',
  async run(invocation) {
    const { view, inspector, options } = invocation;
    const namespace = options.namespace ?? [];
    if (!options.yes) await confirmClear(invocation);
    const note =
      (await inspector.isEmpty(namespace)) &&
      `${placeOf(namespace)} was empty: ${whereElse(options.namespace)}`;
    return written({ namespace }, await view.clear(), note);
  },
};

function someOf(names: string[]): string {
  return mention(names[0] as string) + (names.length > 1 ? ` and ${names.length - 1} more` : '');
}

/** `finding` says that the write has found nothing to change. */
export function written(data: object, { warning }: WriteResult, finding: string | false = false): Outcome {
  if (!warning) return { data, note: finding || undefined };
  // A tag's token that could not be read is no missed write.
  const missed = warning.failures.filter(({ error }) => !isBadEntry(error));
  if (missed.length === 0) return { data, code: EXIT.partial };
  const names = missed.map(({ tier }) => quote(tier)).join(' and ');
  const note = `not every tier took the write: check that the application has the same name for ${names}, or it will not find the debt`;
  return { data, note: finding ? `${finding}. Also, ${note}` : note, code: EXIT.partial };
}

async function confirmClear({ inspector, options, host, output }: Invocation): Promise<void> {
  if (!host.stdin.isTTY || !output.stderr.isTerminal) {
    throw new UsageError('clear asks first, and has no terminal to ask on: pass --yes');
  }
  const what = placeOf(options.namespace ?? []);
  await output.tell(escapeControls(`Clear ${what} on ${inspector.names.join(', ')}? [y/N] `));
  for await (const answer of createInterface({ input: host.stdin })) {
    if (/^y(es)?$/i.test(answer.trim())) return;
    break;
  }
  throw new CacheError('DECLINED', 'nothing was cleared');
}
