// The two ways in which a session comes to be: from an adapter, or from sessions that the user opened.
import { isDeepStrictEqual } from 'node:util';
import {
  aTimeout,
  type Backend,
  type Checked,
  DEFAULT_TIMEOUT_MS,
  PendingCalls,
  readOptions,
  SESSION_METHODS,
  type Store,
  toError,
} from '@tierfall/core';
import { Call } from './call.ts';
import { Context, checkRequirement, SESSION_CHECKS } from './context.ts';
import { Engine } from './engine.ts';
import { ForeignStore } from './foreign/foreign-store.ts';
import { closeMembers, membersOf } from './members.ts';
import type { Tier } from './tier.ts';
import { Warnings } from './warnings.ts';

/** A session's context, and how to release what was opened for it. */
export class Opening {
  readonly context: Context;
  readonly backends: Backend[];
  readonly release: (call: Call) => Promise<unknown>;

  constructor(context: Context, backends: Backend[], release: (call: Call) => Promise<unknown>) {
    this.context = context;
    this.backends = backends;
    this.release = release;
    context.warnings.collected = [];
  }
}

/** Only third-party tiers have anything to open. */
export async function openSession(
  adapter: Context,
  backends: Backend[],
  options: Checked<typeof SESSION_CHECKS>,
): Promise<Opening> {
  const { engine } = adapter;
  const pending = new PendingCalls('the session', adapter.pending);
  const warnings = new Warnings(options, adapter.warnings);
  const context = new Context(engine, pending, warnings, options.require ?? adapter.require);
  const sessions = new Map<Tier, Store | Error>();
  const opening = new Opening(context, backends, (call) => closeSessions(call, sessions));

  const open = async (call: Call): Promise<void> => {
    await Promise.all(engine.tiers.map((tier) => openOn(call, tier, sessions)));
    if (engine.tiers.every((tier) => sessions.get(tier) instanceof Error)) throw call.toError();
  };
  await context.perform('openSession', undefined, open, () => {});
  if (sessions.size > 0) context.sessions = sessions;
  return opening;
}

async function openOn(call: Call, tier: Tier, sessions: Map<Tier, Store | Error>): Promise<void> {
  if (!(tier.store instanceof ForeignStore)) return;
  try {
    const session = await tier.store.openSession();
    if (session !== tier.store) sessions.set(tier, session);
  } catch (error) {
    sessions.set(tier, toError(error));
    call.fail(tier, error);
  }
}

function closeSessions(call: Call, sessions: Map<Tier, Store | Error>): Promise<unknown> {
  const closings = [...sessions].map(async ([tier, session]) => {
    try {
      if (!(session instanceof Error)) await session.close();
    } catch (error) {
      call.fail(tier, error);
    }
  });
  return Promise.all(closings);
}

export function joinSessions(sessions: unknown, options: unknown): Opening {
  const given = readOptions('MultiCacheSessionAdapter', options, { ...SESSION_CHECKS, timeout: aTimeout });
  const warnings = new Warnings(given);
  const timeout = given.timeout ?? DEFAULT_TIMEOUT_MS;
  const members = membersOf(sessions, SESSION_METHODS, { defaultName: 'session' }, timeout, warnings);
  const { backends } = members;
  checkRequirement(given.require, backends);

  // A third party's session does not say what outlives it, so neither can the engine on it.
  const isPrivate = members.foreign.length > 0;
  const engine = isPrivate ? new Engine(backends, warnings, {}) : lastingEngine(backends);
  const context = new Context(engine, new PendingCalls('the session'), warnings, given.require);
  return new Opening(context, backends, async (call) => {
    if (isPrivate) await engine.stop(call);
    await closeMembers(call, members);
  });
}

const lasting = new WeakMap<Store, Set<{ backends: Backend[]; engine: Engine }>>();

/** Sessions on the same tiers share one engine, which keeps sync and repair going until a tier closes. */
function lastingEngine(backends: Backend[]): Engine {
  const { store } = backends[0] as Backend;
  const known = lasting.get(store) ?? new Set();
  lasting.set(store, known);
  for (const other of known) if (areSame(other.backends, backends)) return other.engine;

  const warnings = new Warnings({});
  const made = { backends, engine: new Engine(backends, warnings, {}) };
  known.add(made);
  for (const { store } of backends) {
    store.breaker.watch(() => {
      if (!store.breaker.closed || !known.delete(made)) return;
      made.engine.stop(new Call({ warnings, require: 'any' }, 'close', undefined));
    });
  }
  return made.engine;
}

function areSame(some: Backend[], others: Backend[]): boolean {
  const isSame = ({ store, settings }: Backend, index: number): boolean =>
    store === others[index]?.store && isDeepStrictEqual(settings, others[index].settings);
  return some.length === others.length && some.every(isSame);
}
