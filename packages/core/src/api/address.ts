import { InvalidOptionError } from './errors.ts';
import { type Check, isRecord } from './options.ts';

/** Where a server listens. */
export interface Address {
  /** A host name, or an IP address without brackets. */
  readonly host: string;
  /** The TCP port. */
  readonly port: number;
}

const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;

/** Checks `'host:port'`, `'[::1]:port'` or `{ host, port }`. */
export function anAddress(defaultPort: number): Check<Address> {
  return (value, name) => {
    const text = isRecord(value) ? textOf(value, defaultPort) : value;
    const [, ipv6, host = ipv6, digits] = (typeof text === 'string' && HOST_AND_PORT.exec(text)) || [];
    const port = Number(digits ?? defaultPort);
    if (host === undefined || port < 1 || port > 65_535) {
      throw new InvalidOptionError(
        `${name} is no address: write "host:port", with no scheme and no password`,
      );
    }
    return { host, port };
  };
}

function textOf({ host, port }: Record<string, unknown>, defaultPort: number): string | undefined {
  return typeof host === 'string'
    ? formatAddress({ host, port: (port ?? defaultPort) as number })
    : undefined;
}

export function formatAddress({ host, port }: Address): string {
  return String(host).includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
