import {
  type Backend,
  backendOf,
  type CloseOptions,
  checkThirdPartyTier,
  Grace,
  hasMethods,
  InvalidOptionError,
  InvalidSubAdaptersError,
  kindOf,
  nameOf,
  quote,
  type Settings,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Warnings } from '../call/warnings.ts';
import { ThirdPartyStore } from '../third-party/third-party-store.ts';
import type { TierSession } from '../third-party/tier-adapter.ts';
import { CONTEXT } from './context.ts';
import { MultiCache } from './multi-cache.ts';

/** A list of tiers, in priority order. `null`, `undefined` and `false` are dropped. */
export type TierList<T> = readonly (T | null | undefined | false)[];

interface Closable {
  close(options: CloseOptions): Promise<unknown>;
}

export interface Members {
  /** The list as it was given, less the gaps, each with its name. */
  readonly given: Map<TierSession, string>;
  readonly backends: Backend[];
  /** The stores that were made here for third-party tiers. */
  readonly thirdParty: ThirdPartyStore[];
}

/** Checks a list of adapters or sessions, and finds the store and settings of each tier in it. */
export function membersOf(
  list: unknown,
  methods: string[],
  outer: Settings,
  timeout: number,
  warnings: Warnings,
): Members {
  if (!Array.isArray(list)) throw new InvalidSubAdaptersError(`the tiers are ${kindOf(list)}: pass an array`);
  const members: Members = { given: new Map(), backends: [], thirdParty: [] };
  for (const [position, member] of list.entries()) {
    if (member === null || member === undefined || member === false) continue;
    const missing = methods.filter((method) => !hasMethods(member, method));
    if (missing.length > 0) {
      throw new InvalidSubAdaptersError(
        `tier ${position} is ${kindOf(member)} with no ${missing.join(', ')}`,
      );
    }
    if (members.given.has(member)) throw new InvalidSubAdaptersError(`tier ${position} is in the list twice`);

    // A nested cache lends its tiers to the outer one, so that debts and sync span them all.
    const nested = member instanceof MultiCache ? member[CONTEXT] : undefined;
    const backends = nested?.engine.backends ?? [
      backendOf(member) ?? thirdPartyBackend(member, members, timeout),
    ];
    const names = backends.map((backend) => add(members.backends, inherit(backend, outer)));
    if (nested) warnings.forwardTo(nested.warnings, names);
    members.given.set(member, names.join(', '));
  }
  if (members.given.size === 0) throw new InvalidSubAdaptersError('the list has no tier: pass at least one');
  checkBackgroundTiers(members.backends);
  checkHosts(members.backends);
  return members;
}

/** Our own adapters bound their closing. A third party's is bounded here. */
export async function closeMembers(
  call: Call,
  { given, thirdParty }: Members,
  grace = new Grace(),
): Promise<void> {
  for (const store of thirdParty) store.breaker.close('the tier');
  const closings = [...given].map(async ([member, name]) => {
    const isOurs = backendOf(member) !== undefined || member instanceof MultiCache;
    const closing = isOurs
      ? (member as Closable).close(grace.options)
      : grace.bound((async () => member.close())());
    await closing.catch((error) => call.note(name, error));
  });
  await Promise.all(closings);
}

function checkBackgroundTiers(backends: Backend[]): void {
  const first = backends.find(
    ({ store, settings }) => settings.background || (store.shared && !store.isDeleteOnly),
  );
  if (!first?.settings.background) return;
  throw new InvalidOptionError(
    `${quote(nameOf(first))} has background: true, and no shared tier stands above it: put it after the tier that calls are to wait for`,
  );
}

/** A third-party tier may be on a network too. */
function checkHosts(backends: Backend[]): void {
  const onHost = backends.find(({ store }) => store.isOnOneHost);
  const remote = backends.find(({ store }) => store.shared && !store.isOnOneHost);
  if (onHost === undefined || remote === undefined) return;
  const trouble = `it would miss the deletes that other hosts make on ${quote(nameOf(remote))}, and serve their old values`;
  throw new InvalidOptionError(
    `${quote(nameOf(onHost))} lies on this host alone, so ${trouble}: keep only one of the two`,
  );
}

function thirdPartyBackend(
  tier: TierSession & { name?: unknown; background?: unknown },
  members: Members,
  timeout: number,
): Backend {
  checkThirdPartyTier(tier);
  const store = new ThirdPartyStore(tier, timeout);
  members.thirdParty.push(store);
  const name = typeof tier.name === 'string' && tier.name !== '' ? tier.name : undefined;
  return {
    store,
    settings: { name, defaultName: `tier-${members.given.size}`, background: tier.background === true },
  };
}

/** A tier's own codec and default TTL win over its cache's. Of two limits, the lower holds. */
function inherit({ store, settings: own }: Backend, outer: Settings): Backend {
  const lower = (one?: number, other?: number): number | undefined =>
    one && other ? Math.min(one, other) : (one ?? other);
  const settings = {
    ...own,
    codec: own.codec ?? outer.codec,
    defaultTTL: own.defaultTTL ?? outer.defaultTTL,
    maxTTL: lower(own.maxTTL, outer.maxTTL),
    maxValueBytes: lower(own.maxValueBytes, outer.maxValueBytes),
  };
  return { store, settings };
}

/** Adds a tier under a unique name, and returns that. A tier with no `name` or address is numbered on a clash. */
function add(backends: Backend[], backend: Backend): string {
  const { store, settings } = backend;
  const isTaken = (name: string): boolean => backends.some((other) => nameOf(other) === name);
  let name = nameOf(backend);
  if (settings.name === undefined && store.address === undefined) {
    for (let number = 2; isTaken(name); number++) name = `${settings.defaultName}-${number}`;
  }
  if (isTaken(name))
    throw new InvalidOptionError(`two tiers are named ${quote(name)}: give each its own name`);
  backends.push({ store, settings: { ...settings, defaultName: name } });
  return name;
}
