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
import { Call } from '../call/call.ts';
import { Warnings } from '../call/warnings.ts';
import { Engine } from '../engine.ts';
import { StoreOwner } from '../tiers/store-owner.ts';
import type { Tier } from '../tiers/tier.ts';
import { Context, checkRequirement, SESSION_CHECKS } from './context.ts';
import { Listeners } from './events.ts';
import { closeMembers, membersOf } from './members.ts';

/** A session's context, and how to release what was opened for it. */
export class Opening {
  readonly context: Context;
  readonly release: (call: Call) => Promise<unknown>;

  constructor(context: Context, release: (call: Call) => Promise<unknown>) {
    this.context = context;
    this.release = release;
    context.warnings.collected = [];
  }
}

/** Only third-party tiers have anything to open. */
export async function openSession(
  adapter: Context,
  options: Checked<typeof SESSION_CHECKS>,
): Promise<Opening> {
  const { engine } = adapter;
  const pending = new PendingCalls('the session', adapter.pending);
  const warnings = new Warnings(options, adapter.warnings);
  const context = new Context(engine, pending, warnings, options.require ?? adapter.require);
  context.listeners = new Listeners(adapter.listeners);
  const sessions = new Map<Store, Store | Error>();
  const tiers = engine.tiers.filter(({ store }) => store.openSession);

  const open = async (call: Call): Promise<void> => {
    await call.onEach(tiers, async ({ store }) => {
      const session = await store.openSession?.().catch(toError);
      if (session && session !== store) sessions.set(store, session);
      if (session instanceof Error) throw session;
    });
    if (engine.tiers.every(({ store }) => sessions.get(store) instanceof Error)) throw call.toError();
  };
  const close = ({ store }: Tier): unknown => {
    const session = sessions.get(store);
    return session instanceof Error || session?.close();
  };
  const opening = new Opening(context, (call) => call.onEach(tiers, close));
  await context.perform('openSession', '', undefined, open, () => {});
  if (sessions.size > 0) context.sessions = sessions;
  return opening;
}

export function joinSessions(sessions: unknown, options: unknown): Opening {
  const given = readOptions('MultiCacheSessionAdapter', options, { ...SESSION_CHECKS, timeout: aTimeout });
  const warnings = new Warnings(given);
  const timeout = given.timeout ?? DEFAULT_TIMEOUT_MS;
  const members = membersOf(sessions, SESSION_METHODS, { defaultName: 'session' }, timeout, warnings);
  const { backends } = members;
  checkRequirement(given.require, backends);

  // A third-party session does not reveal its adapter, so its engine cannot be shared, and stops with this session.
  const isPrivate = members.thirdParty.length > 0;
  const engine = isPrivate ? new Engine(backends, warnings) : lastingEngine(backends);
  const context = new Context(engine, new PendingCalls('the session'), warnings, given.require);
  return new Opening(context, async (call) => {
    if (isPrivate) await engine.stop(call);
    await closeMembers(call, members);
  });
}

/** Sessions on the same tiers share one engine, which keeps sync and repair going until a tier closes. */
class LastingEngine extends Engine {
  constructor(backends: Backend[]) {
    const warnings = new Warnings({});
    super(backends, warnings);
    const unwatchers = backends.map(({ store: { breaker } }) =>
      breaker.watch(() => {
        if (!breaker.closed) return;
        for (const unwatch of unwatchers) unwatch();
        this.stop(new Call({ warnings }, 'close'));
      }),
    );
  }
}

function lastingEngine(backends: Backend[]): Engine {
  for (const { stack } of StoreOwner.of<Tier>((backends[0] as Backend).store).tiers) {
    if (stack instanceof LastingEngine && areSame(stack.backends, backends)) return stack;
  }
  return new LastingEngine(backends);
}

function areSame(some: Backend[], others: Backend[]): boolean {
  const isSame = ({ store, settings }: Backend, index: number): boolean =>
    store === others[index]?.store && isDeepStrictEqual(settings, others[index].settings);
  return some.length === others.length && some.every(isSame);
}
