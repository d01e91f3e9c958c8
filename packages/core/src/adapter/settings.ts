import type { Duration } from '../api/duration.ts';
import {
  aBoolean,
  aCount,
  aText,
  aTimeout,
  aTTL,
  type Checked,
  expecting,
  hasMethods,
} from '../api/options.ts';
import { type Codec, defaultCodec } from '../codec/codec.ts';
import { DEFAULT_MAX_BYTES } from '../codec/limits.ts';
import type { Store, StoreSettings } from '../port/store.ts';
import type { Timing } from '../port/timing.ts';

/** The options of every adapter. */
export interface AdapterOptions {
  /** Names the tier in warnings and in `health()`. Processes that share a tier must agree on its name. */
  name?: string | undefined;
  /** The TTL of a `set` that gives none. Default: `'1h'`. */
  defaultTTL?: Duration | undefined;
  /** Caps the time for which the tier holds anything. */
  maxTTL?: Duration | undefined;
  /** The largest encoded value. Default: 32 MiB. */
  maxValueBytes?: number | undefined;
  /** Turns values into text or bytes, and back. Default: JSON that also keeps Date, Map, Set, BigInt and Buffer. */
  codec?: Codec | undefined;
}

/** The options of every adapter that talks to a server. */
export interface RemoteAdapterOptions extends AdapterOptions {
  /** Starts every key on the server. Default: `'tierfall:'`. */
  prefix?: string | undefined;
  /** How long a silent server is waited for. Default: 250 ms. */
  timeout?: Duration | undefined;
  /** How long the first connection is waited for. Default: 2 s. */
  connectTimeout?: Duration | undefined;
  /** For a far standby. While a shared tier above it is up, calls do not wait for it, and it follows shortly after. */
  background?: boolean | undefined;
}

export const DEFAULT_TIMEOUT_MS = 250;

export const ADAPTER_CHECKS = {
  name: aText,
  defaultTTL: aTTL,
  maxTTL: aTTL,
  maxValueBytes: aCount,
  codec: expecting<Codec>('what createCodec returns, or another object with encode and decode', (value) =>
    hasMethods(value, 'encode', 'decode'),
  ),
};

export const REMOTE_CHECKS = {
  ...ADAPTER_CHECKS,
  prefix: aText,
  timeout: aTimeout,
  connectTimeout: aTimeout,
  background: aBoolean,
};

/** An adapter's options as they were given. One that is absent may come from the cache around it. */
export interface Settings extends Checked<typeof ADAPTER_CHECKS> {
  /** The name to use when none was given. */
  readonly defaultName: string;
  readonly background?: boolean | undefined;
}

export function settingsOf(options: Omit<Settings, 'defaultName'>, defaultName: string): Settings {
  const { name, defaultTTL, maxTTL, maxValueBytes, codec, background } = options;
  return { name, defaultName, defaultTTL, maxTTL, maxValueBytes, codec, background };
}

/** What holds for one tier, defaults included. */
export interface Limits {
  readonly defaultTTL: number;
  readonly maxTTL: number;
  readonly maxValueBytes: number;
  readonly codec: Codec;
}

export function limitsOf(settings: Settings, store: Store): Limits {
  const { defaultTTL = 3_600_000, maxTTL = Infinity, maxValueBytes = DEFAULT_MAX_BYTES } = settings;
  return {
    defaultTTL,
    maxTTL,
    maxValueBytes: Math.min(maxValueBytes, store.capacity ?? Infinity),
    codec: settings.codec ?? defaultCodec,
  };
}

export function storeSettingsOf(
  options: Checked<typeof REMOTE_CHECKS> & { sync?: boolean },
  timing: Timing,
): StoreSettings {
  const { prefix = 'tierfall:', timeout = DEFAULT_TIMEOUT_MS, connectTimeout = 2000, sync = true } = options;
  return { prefix, timeout, connectTimeout, sync, timing };
}
