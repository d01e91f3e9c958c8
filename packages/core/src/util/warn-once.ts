/** Causes that are made from data, such as names, must not fill the heap or the log. */
const MAX_CAUSES = 100;

/** What a `TierfallWarning` is about. docs/api.md lists them. */
export type WarningCode =
  | 'TIERFALL_SHARED_NAME'
  | 'TIERFALL_SHARED_STORE'
  | 'TIERFALL_CHANGED_ARGUMENT'
  | 'TIERFALL_UNASKED_KEYS'
  | 'TIERFALL_MISSING_TAG'
  | 'TIERFALL_LOST_STATE'
  | 'TIERFALL_TIER_LACKS'
  | 'TIERFALL_TWO_COPIES';

const told = new Map<WarningCode, Set<string>>();

/**
 * For a use that may give wrong answers and may be meant, so that it cannot be refused. The message stands for the cause,
 * and says how to make the intent explicit.
 */
export function warnOnce(code: WarningCode, message: string): void {
  const messages = told.get(code) ?? new Set();
  if (messages.has(message) || messages.size >= MAX_CAUSES) return;
  told.set(code, messages.add(message));
  process.emitWarning(message, { type: 'TierfallWarning', code });
}
