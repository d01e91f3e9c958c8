// Every change to an entry goes through this one script, many at a time.
import { endOf, headerStart, type NewEntry, toStoredForm } from '@tierfall/core';
import { MARK_FUNCTION } from './marks.ts';
import { scriptOf } from './script.ts';

type LeaseOperation = 'renew' | 'release';

/** One change to one key. */
export interface Edit {
  readonly op: 'write' | 'remove' | 'expire' | 'commit' | 'replace' | LeaseOperation;
  /** The key's TTL, where 0 is for ever. */
  readonly px: number;
  /** The lease's token. For `expire`, the caller's time. */
  readonly token: string;
  readonly data: string | Buffer;
}

export const REMOVE: Edit = { op: 'remove', px: 0, token: '', data: '' };

/** Removes a key that is never there. A server that is read-only, loading or refuses deletes does not pass. */
export const PROBE: Edit = { ...REMOVE };

/** Whether the loss of the edit could bring an older value back. A fill replaces only what was useless already. */
export function needsMark(edit: Edit): boolean {
  return edit !== PROBE && edit.op !== 'commit' && edit.op !== 'renew' && edit.op !== 'release';
}

export function write(entry: NewEntry): Edit {
  return storing('write', entry, '');
}

export function commit(entry: NewEntry, token: string): Edit {
  return storing('commit', entry, token);
}

export function replace(entry: NewEntry | undefined, token: string): Edit {
  return entry ? storing('replace', entry, token) : { ...REMOVE, op: 'replace', token };
}

export function expire(ttl: number): Edit {
  const now = Date.now();
  return {
    op: 'expire',
    px: toPX(ttl),
    token: String(now),
    data: headerStart({ expiresAt: now + ttl, stale: 0 }),
  };
}

export function lease(op: LeaseOperation, token: string): Edit {
  return { op, px: 0, token, data: '' };
}

function storing(op: Edit['op'], entry: NewEntry, token: string): Edit {
  return { op, px: toPX(endOf(entry) - Date.now()), token, data: toStoredForm(entry) };
}

function toPX(ms: number): number {
  return ms === Infinity ? 0 : Math.max(1, ms);
}

/** Each run of like edits is one line, "<count> <op> <px> <token>", so a batch of plain writes is parsed once. */
export function runsOf(edits: Edit[]): string {
  let [runs, start] = ['', 0];
  for (let end = 1; end <= edits.length; end++) {
    const { op, px, token } = edits[start] as Edit;
    const next = edits[end];
    if (next?.op === op && next.px === px && next.token === token) continue;
    runs += `${end - start} ${op} ${px} ${token}\n`;
    start = end;
  }
  return runs;
}

/** The bits of a reply's status. */
export const [LATE, UNPUBLISHED, WENT_BACK] = [1, 2, 4];

/**
 * The server's time (0 if it cannot tell), a status, and the number of the mark that it raised (or 0). Then an index and
 * an outcome for each edit that has more to tell than that it was made: 0 if it was declined, a list of the tokens of
 * the entry that it renewed, or the text of its error.
 */
export type WriteReply = [
  now: number,
  status: number,
  mark: number,
  ...outcomes: (number | Buffer | [tokens: Buffer])[],
];
export const FIRST_OUTCOME = 3;

/** The keys whose edits were made. */
export function changedBy(keys: string[], reply: WriteReply): string[] {
  const unchanged = new Set<unknown>();
  for (let at = FIRST_OUTCOME; at < reply.length; at += 2)
    if (!Array.isArray(reply[at + 1])) unchanged.add(reply[at]);
  return keys.filter((_, index) => !unchanged.has(index));
}

/**
 * ARGV: the deadline, the channel ("" to leave the message to the caller), the message's start ("" for no message), the
 * runs, the marking, then each key's data. Unless the marking is "", the hash of the marks is one more key.
 */
export const WRITE_SCRIPT = scriptOf(`${MARK_FUNCTION}
local now, whyNoClock
if ARGV[4] ~= '' then now, whyNoClock = clock(KEYS[1]) end
if now and now > tonumber(ARGV[1]) then return {now, ${LATE}, 0} end

-- Returns whether the edit was made, whether other processes must hear of it, and the tokens of a renewed entry.
local function apply(key, op, px, token, data)
  -- Only a delete can do without a deadline: one that lands late causes a miss, and no more.
  if op == 'remove' then return redis.call('UNLINK', key), true end
  if not now then error(whyNoClock, 0) end
  if op == 'write' then return put(key, data, px), true end

  local stored = redis.pcall('GET', key)
  local entry, holder = split(type(stored) == 'string' and stored or '')
  if op == 'expire' then
    local tokens, rest = freshAt(entry, token)
    if tokens then return put(key, data .. string.sub(entry, rest), px), true, tokens ~= '' and {tokens} end
    if not holder then return true, true end
  elseif holder ~= token then
    return false
  end

  if op == 'replace' and data == '' then return redis.call('UNLINK', key), true end
  if op == 'commit' or op == 'replace' then return put(key, data, px), true end
  if op == 'renew' then return lease(key, entry, token, now) end
  if entry == '' then redis.call('UNLINK', key) else redis.call('SET', key, entry, 'KEEPTTL') end
  return true, op == 'expire'
end

local reply, changed, i = {now or 0, 0, 0}, {}, 0
for count, op, px, token in string.gmatch(ARGV[4], '(%d+) (%a+) (%d+) (%S*)\\n') do
  for _ = 1, tonumber(count) do
    i = i + 1
    local ok, made, isChange, tokens = pcall(apply, KEYS[i], op, px, token, ARGV[i + 5])
    if isChange then changed[#changed + 1] = KEYS[i] end
    if not ok or not made or tokens then
      reply[#reply + 1] = i - 1
      reply[#reply + 1] = ok and (tokens or 0) or errorText(made)
    end
  end
end
if ARGV[3] ~= '' and #changed > 0 then
  if ARGV[2] == '' or type(redis.pcall('PUBLISH', ARGV[2], ARGV[3] .. cjson.encode(changed))) == 'table' then
    reply[2] = ${UNPUBLISHED}
  end
end
if ARGV[5] ~= '' then
  local ok, number = pcall(mark, KEYS[#KEYS], ARGV[5])
  if ok and number then reply[3] = number elseif ok then reply[2] = reply[2] + ${WENT_BACK} end
end
return reply`);
