import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { InvalidValueError, toError } from '@tierfall/core';
import { UsageError } from '../exit.ts';
import type { Host } from '../host.ts';
import { mention } from '../output/secrets.ts';
import { decodeText } from './decode.ts';
import { Flaw } from './flaw.ts';
import { parseStrictly } from './strict-json.ts';

/** Far past any value that a tier takes. It ends an input that would not end by itself. */
const MAX_INPUT_MIB = 256;

/** The JSON of an argument, a file, or else standard input, which either may call "-". */
export async function readValue(
  argument: string | undefined,
  file: string | undefined,
  host: Host,
): Promise<unknown> {
  if (argument !== undefined && file !== undefined) {
    throw new UsageError('set got both a value and --file: give one of them');
  }
  if (argument !== undefined && argument !== '-') return parse('the value', () => intact(argument));
  if (file !== undefined && file !== '-') {
    return parseStream(`--file ${mention(file)}`, createReadStream(resolve(host.cwd, file)));
  }
  if (host.stdin.isTTY && (argument ?? file) === undefined) {
    throw new UsageError('set got no value: give JSON as an argument, with --file, or on standard input');
  }
  return parseStream('standard input', host.stdin);
}

async function parseStream(source: string, stream: Readable): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_INPUT_MIB * 2 ** 20) throw new Error(`it is over ${MAX_INPUT_MIB} MiB`);
    }
  } catch (error) {
    // After its comma, a system error repeats the path.
    throw new UsageError(`${source} cannot be read: ${toError(error).message.split(',')[0]}`);
  }
  return parse(source, () => decodeText(Buffer.concat(chunks)));
}

function parse(source: string, read: () => string): unknown {
  try {
    return parseStrictly(read());
  } catch (error) {
    throw error instanceof Flaw ? new InvalidValueError(`${source}, ${error.message}`) : error;
  }
}

/** Node.js has already replaced an argument's invalid bytes, and only the replacement tells of them. */
function intact(argument: string): string {
  const replaced = argument.indexOf('\ufffd');
  if (replaced < 0) return argument.replace(/^\ufeff/, '');
  throw new Flaw(
    argument.slice(0, replaced),
    'these bytes are not UTF-8: convert them, or write \\u escapes',
  );
}
