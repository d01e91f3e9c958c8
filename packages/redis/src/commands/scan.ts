import type { Connection, Server } from '../connection/connection.ts';
import { closedOnScan, isConnectionClosed } from '../connection/errors.ts';

interface Page {
  readonly keys: string[];
  /** Where the next page begins. Absent on the last. */
  readonly next: string | undefined;
}

export function patternFor(start: string): string {
  return `${start.replace(/[\\*?[\]]/g, '\\$&')}*`;
}

/** One page of a server's keys that start with the text. */
export async function scan(
  connection: Connection,
  server: Server,
  start: string,
  cursor = '0',
): Promise<Page> {
  const args = [cursor, 'MATCH', patternFor(start), 'COUNT', '1000'];
  const [next, keys] = await connection.sendTo<[Buffer, Buffer[]]>(server, 'scan', args).catch((error) => {
    throw isConnectionClosed(error) ? closedOnScan() : error;
  });
  return { keys: keys.map(String), next: String(next) === '0' ? undefined : String(next) };
}
