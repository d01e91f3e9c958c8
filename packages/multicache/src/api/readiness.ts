import { PROBE_ID } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Engine } from '../engine.ts';
import type { Tier } from '../tiers/tier.ts';

/** Resolves when every tier is in service or down. A third-party tier has no connection to await, so it is read. */
export function whenConnected({ trust, thirdParty }: Engine, call: Call): Promise<unknown> {
  const ask = async (tier: Tier): Promise<unknown> => {
    try {
      return await tier.read(call, PROBE_ID);
    } catch (error) {
      // A session's own connection may fail while the tier is up, so that does not take the tier out.
      return call.caller.sessions?.has(tier.store) || tier.fail(error);
    }
  };
  return trust.whenInStep(() => Promise.all(thirdParty.filter(({ outage }) => !outage).map(ask)));
}
