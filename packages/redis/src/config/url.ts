import { aText, type Check, InvalidOptionError, quote } from '@tierfall/core';
import type { RedisOptions } from 'ioredis';

/** What a URL says about a server. It has either a `path`, or a `host` and a `port`. */
export interface ServerURL extends Pick<RedisOptions, 'host' | 'port' | 'path' | Parameter> {
  readonly secure: boolean;
}

type Parameter = 'db' | 'username' | 'password' | 'family' | 'connectionName' | 'keyPrefix' | 'keepAlive';

const FORMS = 'redis://user:password@host:port/db, rediss:// for TLS, or unix:///path?db=0';
const SCHEME = /^(?:(?:redis|valkey)(s?):\/\/|unix:(?:\/\/)?|(?=\/))/i;
/** In `app:1?db=2@cache` there is no query, since a number holds no "@". */
const ADDRESS_AND_QUERY = /^(\[.*?\]|[^/?#:]+)(:\d+)?(\/\w*)?\?(?!(db|family|keepAlive)=\w*@)\w+=/;
const QUOTED = /^(["'`])(.*)\1$/s;

/** What is wrong with a URL. It never quotes the URL, which may hold a password. */
class Problem extends Error {}

const PARAMETERS: Record<string, (text: string) => Partial<ServerURL>> = {
  db: (text) => ({ db: numberIn(text, /^\d{1,9}$/, 'has a database that is no number') }),
  username: (username) => ({ username }),
  password: (password) => ({ password }),
  family: (text) => ({ family: numberIn(text, /^[046]$/, 'has a family other than 0, 4 and 6') }),
  connectionName: (connectionName) => ({ connectionName }),
  keyPrefix: (keyPrefix) => ({ keyPrefix }),
  keepAlive: (text) => ({ keepAlive: numberIn(text, /^\d{1,9}$/, 'has a keepAlive that is no number') }),
};

/** The options of RedisAdapter that do what these of ioredis do. */
const INSTEAD = new Map([
  ['connectTimeout', 'connectTimeout'],
  ['commandTimeout', 'timeout'],
  ['socketTimeout', 'timeout'],
  ['tls', 'tls'],
]);

export const aURL: Check<ServerURL> = (value, name) => {
  try {
    // Docker's --env-file leaves the quotes on a value.
    return parse(aText(value, name).trim().replace(QUOTED, '$2').trim());
  } catch (error) {
    throw error instanceof Problem
      ? new InvalidOptionError(`${name} ${error.message}: write ${FORMS}`)
      : error;
  }
};

function parse(text: string): ServerURL {
  if (/^["'`“‘]/.test(text)) throw new Problem('starts with a quote, and does not end with the same one');
  const scheme = SCHEME.exec(text);
  if (scheme === null) throw new Problem('has no known scheme');
  const rest = text.slice(scheme[0].length);
  if (scheme[1] === undefined) return { ...socketIn(rest), secure: false };
  return { ...serverIn(rest), secure: scheme[1] !== '' };
}

function socketIn(text: string): Partial<ServerURL> {
  const [, path, query = ''] = /^(\/[^?]+)(?:\?(.*))?$/s.exec(text) ?? [];
  if (path === undefined) throw new Problem('names no server');
  return { path: decode(path), ...parametersIn(query) };
}

/**
 * Services make passwords with "/", "#" and "?" in them, and people paste those as they are. So where the text has no
 * reading by the standard, the credentials run to its last "@".
 */
function serverIn(text: string): Partial<ServerURL> {
  const lastAt = text.lastIndexOf('@');
  const standardAt = text.lastIndexOf('@', `${text}/`.search(/[/?#]/));
  try {
    return serverAfter(standardAt, text);
  } catch (error) {
    // What is wrong lies in the query, and an "@" there ends no credentials.
    if (ADDRESS_AND_QUERY.test(text.slice(standardAt + 1))) throw error;
    return serverAfter(lastAt, text);
  }
}

/** `at` is where the credentials end, or -1. */
function serverAfter(at: number, text: string): Partial<ServerURL> {
  const [username = '', ...password] = text.slice(0, Math.max(0, at)).split(':');
  const [, address, db, query = ''] = /^([^/?]*)\/?([^?]*)(?:\?(.*))?$/s.exec(text.slice(at + 1)) ?? [];
  const url = URL.parse(`redis://${address}`);
  if (url === null || url.hash) throw new Problem('has a host or a port that does not parse');
  if (url.hostname === '' || url.port === '0') throw new Problem('names no server');
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    username: decode(username),
    password: decode(password.join(':')),
    ...parametersIn(query),
    ...(db && PARAMETERS.db?.(db)),
  };
}

/** URLSearchParams would turn the "+" of a password into a space. */
function parametersIn(query: string): Partial<ServerURL> {
  const settings: Partial<ServerURL> = {};
  for (const pair of query.split('&').filter(Boolean)) {
    const [name = '', ...value] = pair.split('=');
    if (!Object.hasOwn(PARAMETERS, name)) throw unknownParameter(name, 'password' in settings);
    Object.assign(settings, PARAMETERS[name]?.(decode(value.join('='))));
  }
  return settings;
}

function unknownParameter(name: string, followsPassword: boolean): Problem {
  const option = INSTEAD.get(name);
  if (option) return new Problem(`has the query parameter ${name} (pass the option ${option} instead)`);
  // It may be the rest of a password that holds an "&".
  const which = followsPassword ? 'after password (an "&" in a password is "%26")' : quote(name);
  return new Problem(`has a query parameter ${which}, and takes only ${Object.keys(PARAMETERS).join(', ')}`);
}

function numberIn(text: string, form: RegExp, problem: string): number {
  if (!form.test(text)) throw new Problem(problem);
  return Number(text);
}

/** A text with a "%" that starts no escape was never encoded, and stands as it was typed. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
