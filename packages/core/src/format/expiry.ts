// What `expire` and `expireByTag` store. docs/stored-form.md is the reference.
//
// Both put an `Expiry` on one entry: the key's, or the tag's. The tag's next token is then the heir of the last one, and names
// the first token of their line. An entry that recorded another token of the same line is stale, and any other is gone.
import { type Entry, type Expiry, endOf, type Lifetime } from './entry.ts';
import { isTagId } from './ids.ts';
import { newTagToken } from './tokens.ts';

/** Every tagged entry holds a copy of the token, so it remembers only so many of its forebears. */
const MAX_REIGNS = 4;

/** From when and until when a tag held one token. */
type Reign = readonly [from: number, until: number];

export function newExpiry(): Expiry {
  return { at: Date.now(), word: newTagToken() };
}

/** The entry's lifetime once it has been made stale. A tag's entry keeps its end, as it must outlive those that recorded it. */
export function madeStale(id: string, entry: Lifetime, { at, word }: Expiry): Lifetime {
  const since = entry.expiry?.at ?? (isTagId(id) ? at : Math.min(entry.expiresAt, at));
  const end = entry.expiry || isTagId(id) ? endOf(entry) : since + entry.stale;
  return { expiresAt: 0, stale: end, expiry: { at: since, word } };
}

/** The token that follows one which was expired at that time. `fresh` is a token of no line yet. */
export function heirOf(token: string, expiredAt: number, fresh: string): string {
  const [last, heir] = [partsOf(token), partsOf(fresh)];
  const reigns: Reign[] = [...last.reigns, [last.madeAt, expiredAt]];
  // A forgotten token counts as expired from its start. So forget the one for which that is the smallest error, beside its age.
  const errorOf = ([from, until]: Reign): number => (until - from) / Math.max(1, heir.madeAt - until);
  const least =
    reigns.length > MAX_REIGNS &&
    reigns.reduce((one, other) => (errorOf(other) < errorOf(one) ? other : one));
  const times = reigns.filter((reign) => reign !== least).flat();
  return `${heir.word}.${last.line}.${times.map((time) => time.toString(36)).join('_')}-${heir.madeAt}`;
}

/** Whether no `deleteByTag` lies between the two tokens. */
export function areOfOneLine(token: string, other: unknown): other is string {
  return typeof other === 'string' && partsOf(token).line === partsOf(other).line;
}

/** For an entry whose tags now hold these tokens, some of them new: its expiry, or nothing if it is deleted or past its window. */
export function expiryByTags(entry: Entry, current: unknown[], now: number): Expiry | undefined {
  const ownSince = entry.expiry?.at ?? entry.expiresAt;
  let [at, word] = [ownSince, entry.expiry?.word ?? ''];
  for (const [index, [, recorded]] of (entry.tokens ?? []).entries()) {
    const token = current[index];
    if (token === recorded) continue;
    if (!areOfOneLine(recorded, token)) return undefined;
    const [{ madeAt }, heir] = [partsOf(recorded), partsOf(token)];
    at = Math.min(at, heir.reigns.find(([from]) => from === madeAt)?.[1] ?? madeAt);
    word += heir.word;
  }
  const window = entry.expiry ? entry.stale - ownSince : entry.stale;
  return window > 0 && at + window > now ? { at, word } : undefined;
}

/** "<word>[.<line>.<reigns>]-<made at>". Version 0.1.0 makes only the word. */
function partsOf(token: string): { word: string; line: string; reigns: Reign[]; madeAt: number } {
  const [, start = '', madeAt = 0] = /^(.*?)(?:-(\d{1,15}))?$/s.exec(token) ?? [];
  const [word = '', line = word, times = ''] = start.split('.');
  const reigns = Array.from(
    times.matchAll(/([0-9a-z]+)_([0-9a-z]+)/g),
    ([, from = '', until = '']): Reign => [Number.parseInt(from, 36), Number.parseInt(until, 36)],
  );
  return { word, line, reigns, madeAt: Number(madeAt) };
}
