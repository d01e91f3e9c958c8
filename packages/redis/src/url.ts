import { aText, type Check, InvalidOptionError } from '@tierfall/core';

/** What a URL says about a server. It has either a `path`, or a `host` and a `port`. */
export interface ServerURL {
  readonly host?: string;
  readonly port?: number;
  readonly path?: string;
  readonly username: string;
  readonly password: string;
  readonly db: number;
  readonly secure: boolean;
}

const FORMS = 'redis://user:password@host:port/db, rediss:// for TLS, or unix:///path?db=0';

/** No message quotes the URL, which may hold a password. */
export const aURL: Check<ServerURL> = (value, name) => {
  const text = aText(value, name).trim();
  const wrong = (problem: string): Error => new InvalidOptionError(`${name} ${problem}: write ${FORMS}`);
  const decode = (part: string): string => {
    try {
      return decodeURIComponent(part);
    } catch {
      throw wrong('has a "%" that starts no escape (a "%" itself is "%25")');
    }
  };

  if (!/^(\/|[a-z]+:\/)/i.test(text)) throw wrong('has no known scheme');
  const url = URL.parse(text.startsWith('/') ? `unix://${text}` : text);
  if (url === null || url.hash) throw wrong('does not parse (percent-encode "#", "/" and "?" in a password)');
  const isSocket = url.protocol === 'unix:';
  if (!isSocket && url.protocol !== 'redis:' && url.protocol !== 'rediss:')
    throw wrong('has no known scheme');
  if (isSocket ? url.host !== '' || url.pathname.length < 2 : url.hostname === '' || url.port === '0') {
    throw wrong('names no server');
  }

  const query = url.searchParams;
  if ([...query.keys()].some((parameter) => !['db', 'username', 'password'].includes(parameter))) {
    throw wrong('has a query parameter other than db, username and password');
  }
  const db = (!isSocket && url.pathname.slice(1)) || (query.get('db') ?? '0');
  if (!/^\d{1,9}$/.test(db)) throw wrong('has a database that is no number');

  const place = isSocket
    ? { path: decode(url.pathname) }
    : { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || 6379) };
  return {
    ...place,
    username: query.get('username') ?? decode(url.username),
    password: query.get('password') ?? decode(url.password),
    db: Number(db),
    secure: url.protocol === 'rediss:',
  };
};
