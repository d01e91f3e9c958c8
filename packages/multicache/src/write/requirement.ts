import type { Call, Requirement } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';

/**
 * Whether enough tiers took a write. One that stores a value passes its call as `storing`, since a tier that it leaves out
 * only drops the key. That meets `'shared'` only where no shared tier was chosen.
 */
export function meets(require: Requirement, tiers: Tier[], missed: Tier[], storing?: Call): boolean {
  if (missed.length === 0) return true;
  if (require === 'all') return false;
  const tookIt = (tier: Tier): boolean => !missed.includes(tier) && !tier.store.isDeleteOnly;
  const chosen = tiers.filter((tier) => storing?.caller.chosen?.has(tier) ?? true);
  const deciding = chosen.some((tier) => tier.shared) ? chosen : tiers;
  return chosen.some(tookIt) && (require === 'any' || deciding.some((tier) => tier.shared && tookIt(tier)));
}
