import { aListOf, aText, InvalidOptionError, quote, readOptions } from '@tierfall/core';
import type { Requirement } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';
import { Context, checkRequirement, SESSION_CHECKS } from './context.ts';

/** The options of `with`. One that is left out is as on the view that it is called on. */
export interface ViewOptions {
  /** Which tiers must take a write: `'any'` one, a `'shared'` one, or `'all'`. */
  require?: Requirement | undefined;
  /** The names of the only tiers on which values are read and stored. A write removes its key from the others. */
  tiers?: readonly string[] | undefined;
}

const CHECKS = { require: SESSION_CHECKS.require, tiers: aListOf(aText) };

/** The context of a view from `with`. All but the two options is its parent's, so there is nothing to close. */
export function contextWith(parent: Context, options: unknown): Context {
  const { engine, pending, warnings, listeners, sessions, ignoresTransactions } = parent;
  const { require = parent.require, tiers: names } = readOptions('with', options, CHECKS);
  checkRequirement(require, engine.tiers);
  const chosen = names ? tiersNamed(names, [...(parent.chosen ?? engine.tiers)]) : parent.chosen;
  return Object.assign(new Context(engine, pending, warnings, require), {
    listeners,
    sessions,
    chosen,
    ignoresTransactions,
  });
}

/** A view never gains a tier, so code that is handed one cannot put a secret where that was to stay out. */
function tiersNamed(names: string[], tiers: Tier[]): Set<Tier> {
  const unknown = names.find((name) => !tiers.some((tier) => tier.name === name));
  if (unknown === undefined) return new Set(tiers.filter(({ name }) => names.includes(name)));
  const known = tiers.map(({ name }) => quote(name)).join(', ');
  throw new InvalidOptionError(`there is no tier named ${quote(unknown)} here: tiers takes ${known}`);
}
