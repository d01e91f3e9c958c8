import { namesOf } from '@tierfall/core';
import type { Teller } from '../load/request.ts';
import type { Context } from './context.ts';

/** Nothing while nobody listens or observes. */
export function tellerFor(
  { listeners, engine: { observer } }: Context,
  scope: string,
  key: string,
): Teller | undefined {
  if (!listeners.any && observer === undefined) return undefined;
  const place = (): { key: string; namespace: string[] } => ({ key, namespace: namesOf(scope) });
  return {
    read: (hit) => listeners.any && listeners.tellRead(scope, key, hit),
    stale({ tier }, cause) {
      observer?.stale(cause);
      listeners.tell('stale', scope, { ...place(), tier: tier.name, cause });
    },
    skipped(cause) {
      observer?.skipped(cause);
      listeners.tell('skip', scope, { ...place(), cause });
    },
    queued(duration) {
      observer?.queued(duration);
      listeners.tell('queue', scope, { ...place(), duration });
    },
  };
}
