// A touch restarts an entry's time, and leaves its text alone. So the `expires` in the text is that of the last save, and a
// later one shows only in the time that the entry has left.
import type { SessionData } from 'express-session';

/** A cookie as express-session makes it, or as JSON gives it back. */
export type Cookie = Partial<Omit<SessionData['cookie'], 'expires'>> & {
  expires?: Date | string | null | undefined;
};

/** Times that differ by less are the same: a write takes time to arrive, and `originalMaxAge` loses a millisecond now and then. */
const SLACK_MS = 1000;

export function expiryOf(cookie: Cookie | undefined): number | undefined {
  return cookie?.expires ? new Date(cookie.expires).getTime() : undefined;
}

/** Gives a stored cookie the expiry of the session's last touch. */
export function renew(cookie: Cookie, msLeft: number): void {
  const expiry = Date.now() + msLeft;
  if (isLater(expiry, expiryOf(cookie) ?? Infinity, msLeft)) cookie.expires = new Date(expiry).toISOString();
}

/** Whether `renew` can make the second cookie of the first. If not, a touch must store it. */
export function isRenewal(before: Cookie = {}, after: Cookie = {}): boolean {
  const [ageBefore, ageAfter] = [before.originalMaxAge ?? 0, after.originalMaxAge ?? 0];
  const [expiryBefore, expiryAfter] = [expiryOf(before), expiryOf(after)];
  if (attributesOf(before) !== attributesOf(after)) return false;
  if (expiryBefore === undefined || expiryAfter === undefined) return expiryBefore === expiryAfter;
  if (isLater(Math.max(ageBefore, ageAfter), Math.min(ageBefore, ageAfter), ageAfter)) return false;
  return !isLater(expiryBefore, expiryAfter, expiryAfter - Date.now());
}

/** The cookie as it would be stored now. */
export function snapshotOf(cookie: Cookie | undefined): Cookie {
  return JSON.parse(JSON.stringify(cookie ?? {}));
}

/** A short `span` gets less slack. */
function isLater(time: number, other: number, span: number): boolean {
  return time - other > Math.min(SLACK_MS, span / 10);
}

function attributesOf(cookie: Cookie): string {
  const { expires, originalMaxAge, ...attributes } = snapshotOf(cookie);
  return JSON.stringify(Object.entries(attributes).sort());
}
