// tf1 <origin> <JSON>
// The JSON is a list of changed targets, each with the prefix, or {"debtor": name, "debts": [[target, version]]}.
// To tell of debts that are paid, that object has them under "paid", and an empty "debts". Older versions pass over that field.
import { isRecord } from '../api/options.ts';
import { isTextList, isTextPairs, parseJSON } from '../util/json.ts';
import { MAGIC } from './stored-form.ts';

/** Names the cache that made a write, so that it can skip its own messages. A write without one is not broadcast. */
export type Origin = string;

/** An id or scope that a tier must delete, and a version that tells this debt from later ones on that target. */
export type Debt = readonly [target: string, version: string];

type Message =
  | { readonly targets: string[] }
  | { readonly debtor: string; readonly debts: Debt[] }
  | { readonly debtor: string; readonly paid: Debt[] };

export function messageStart(origin: Origin): string {
  return `${MAGIC}${origin} `;
}

export function changedMessage(origin: Origin, prefixedTargets: string[]): string {
  return messageStart(origin) + JSON.stringify(prefixedTargets);
}

export function owedMessage(origin: Origin, debtor: string, debts: Debt[]): string {
  return messageStart(origin) + JSON.stringify({ debtor, debts });
}

export function paidMessage(origin: Origin, debtor: string, paid: Debt[]): string {
  return messageStart(origin) + JSON.stringify({ debtor, debts: [], paid });
}

export function originOf(text: string): Origin {
  return text.slice(MAGIC.length, text.indexOf(' ', MAGIC.length));
}

/** Nothing if the text is no whole message of this version. */
export function parseMessage(text: string, prefix: string): Message | undefined {
  const body = text.startsWith(MAGIC)
    ? parseJSON(text.slice(text.indexOf(' ', MAGIC.length) + 1))
    : undefined;
  if (isTextList(body) && body.every((target) => target.startsWith(prefix))) {
    return { targets: body.map((target) => target.slice(prefix.length)) };
  }
  if (isRecord(body) && typeof body.debtor === 'string' && isTextPairs(body.debts)) {
    const { debtor, debts, paid } = body;
    return debts.length === 0 && isTextPairs(paid) ? { debtor, paid } : { debtor, debts };
  }
  return undefined;
}
