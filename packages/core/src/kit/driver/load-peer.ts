import { createRequire } from 'node:module';
import { InvalidOptionError } from '../../api/errors.ts';

/**
 * Loads a client library that is an optional peer. If it is not installed, the error says how to do that.
 *
 * @example
 * const pg = loadPeer<typeof import('pg')>('PostgresAdapter', 'pg', import.meta.url);
 */
export function loadPeer<Library>(adapter: string, spec: string, from: string): Library {
  const [name, require] = [spec.replace(/(?<=.)@.*/, ''), createRequire(from)];
  try {
    require.resolve(name);
  } catch {
    throw new InvalidOptionError(
      `${adapter} needs the package ${name}, which is not installed: run "npm install ${spec}"`,
    );
  }
  return require(name);
}
