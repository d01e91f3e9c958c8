import { InvalidOptionError } from './errors.ts';
import type { Check } from './options.ts';

export interface Address {
  readonly host: string;
  readonly port: number;
}

const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;

/** Checks `'host:port'`, `'[::1]:port'` or `{ host, port }`. */
export function anAddress(defaultPort: number): Check<Address> {
  return (value, name) => {
    const isObject = typeof value === 'object' && value !== null;
    const text = isObject ? formatAddress({ host: '', port: defaultPort, ...value }) : value;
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

export function formatAddress({ host, port }: Address): string {
  return String(host).includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
