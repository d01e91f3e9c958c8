import {
  type Address,
  aListOf,
  anAddress,
  aText,
  type Check,
  type Checked,
  expecting,
  formatAddress,
  hasMethods,
  InvalidOptionError,
} from '@tierfall/core';

/** A memjs `Client`. */
export interface MemcachedClient {
  /** Marks it as a memjs client. */
  get(key: string): unknown;
}

/** Give exactly one of `servers` and `client`. */
export interface EndpointOptions {
  /** Each as `host:port`. Their order does not matter, but every process must spell them alike. */
  servers?: readonly (string | Address)[] | undefined;
  /** The adapter connects with this client's addresses and credentials, and leaves the client itself alone. */
  client?: MemcachedClient | undefined;
  /** For SASL, together with `password`. */
  username?: string | undefined;
  /** For SASL, together with `username`. */
  password?: string | undefined;
}

interface Credentials {
  readonly username?: string | undefined;
  readonly password?: string | undefined;
}

/** One server, and how to be let in. */
export interface Endpoint extends Address, Credentials {
  readonly address: string;
}

const aServer = anAddress(11211);

const aClientsServer: Check<Endpoint> = (value, name) => {
  const { username, password } = value as Credentials;
  return endpointOf(aServer(value, name), username && password ? { username, password } : {});
};

const aClient = expecting<{ servers: unknown }>('a memjs client', (value) =>
  hasMethods(value, 'get', 'getServer'),
);

export const ENDPOINT_CHECKS = {
  servers: aListOf(aServer),
  client: (value: unknown, name: string): Endpoint[] =>
    aListOf(aClientsServer)(aClient(value, name).servers, `${name}.servers`),
  username: aText,
  password: aText,
};

/** Each server once, sorted, so that the order in which they were given has no effect. */
export function endpointsOf(options: Checked<typeof ENDPOINT_CHECKS>): Endpoint[] {
  const { servers, client, username, password } = options;
  const endpoints = client ?? servers?.map((server) => endpointOf(server, { username, password }));
  if (endpoints === undefined || (servers && client)) {
    throw new InvalidOptionError(
      `MemcachedAdapter takes one of servers and client, and got ${endpoints ? 'both' : 'none'}`,
    );
  }
  if (client && (username || password)) {
    throw new InvalidOptionError('username and password cannot go with client: set them on the client');
  }
  if (!username !== !password) throw new InvalidOptionError('username and password go together: pass both');

  const byAddress = new Map(endpoints.map((endpoint) => [endpoint.address, endpoint]));
  return [...byAddress.values()].sort((one, other) => (one.address < other.address ? -1 : 1));
}

function endpointOf(server: Address, credentials: Credentials): Endpoint {
  return { ...server, ...credentials, address: formatAddress(server) };
}
