import { isRecord, kindOf } from '@tierfall/core';

/** What the `credentials` option resolves to. */
export interface RedisCredentials {
  /** Default: the user that the other options name, or else `default`. */
  username?: string | undefined;
  /** The password or token. */
  password: string;
  /** When the password lapses, as a date or in milliseconds since 1970. Without it, you are asked at least every minute. */
  expiresAt?: Date | number | undefined;
}

/** With no password, a connection keeps the settings that it was made with. */
export interface Credentials {
  readonly username?: string | undefined;
  readonly password?: string | undefined;
  readonly expiresAt?: number | undefined;
  /** They are a Cluster client's default, and a node that was given a password of its own keeps that. */
  readonly isDefault?: boolean;
}

/** Where credentials come from, if they can change. */
export interface CredentialSource {
  ask(): Credentials | Promise<Credentials>;
  /** How long an answer with no `expiresAt` is relied on at most. */
  readonly pause: number;
}

/** Microsoft Entra hands out a new token 5 minutes before the old one lapses, and wants it sent within 2. */
export const ASK_A_SERVICE_MS = 60_000;
/** Reading a client's options costs nothing. */
export const ASK_A_CLIENT_MS = 1000;

/** A time in seconds, such as the `exp` of a JWT, lies before this. */
const EARLIEST_EXPIRY = Date.UTC(2000);

export function sourceFromCallback(
  callback: () => unknown,
  defaultUser: string | undefined,
): CredentialSource {
  return { ask: async () => credentialsIn(await callback(), defaultUser), pause: ASK_A_SERVICE_MS };
}

export function areSame(one: Credentials, other: Credentials): boolean {
  return one.username === other.username && one.password === other.password;
}

/** No message shows a value: it may be the password. */
function credentialsIn(answer: unknown, defaultUser: string | undefined): Credentials {
  if (!isRecord(answer)) throw new Error(`it gave ${kindOf(answer)}, and must give { username?, password }`);
  const { username, password, expiresAt } = answer;
  if (typeof password !== 'string' || password === '')
    throw new Error('its password must be a non-empty string');
  if (username && typeof username !== 'string') throw new Error('its username must be a string');
  const time = expiresAt === undefined || expiresAt === null ? undefined : Number(expiresAt);
  if (time !== undefined && !(time >= EARLIEST_EXPIRY))
    throw new Error('its expiresAt must be a Date, or milliseconds (not seconds) since 1970');
  return { username: (username as string | undefined) || defaultUser, password, expiresAt: time };
}
