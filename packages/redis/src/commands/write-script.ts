// Any change to an entry can go through this script, many at a time.

import { LOCK_START } from '@tierfall/core';
import type { Edit } from './edits.ts';
import { MARK_FUNCTION } from './mark-script.ts';
import { HOLD_FUNCTION, INCREMENT_FUNCTION, STALE_FUNCTION } from './rewrites.ts';
import { HELPERS, MAX_BYTES_READ, scriptOf } from './script.ts';
import { TAKE_FUNCTION, type TakeOutcome } from './take-script.ts';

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

/** With `DEFERRED`, the script has left this edit and all later ones, and they must be sent again. */
export const [DECLINED, DEFERRED] = [0, 1];

/**
 * What an edit has to tell, beyond that it was made. A text is its error. A list holds what a `read` or a `take` found,
 * the tokens of the entry that an `expire` renewed, or what an `increment` added to (`null` if the entry was not fit).
 */
export type Outcome = typeof DECLINED | typeof DEFERRED | Buffer | [found: TakeOutcome | null];

/** The server's time (0 if it cannot tell), a status, the number of the mark that it raised (or 0), then pairs. */
export type WriteReply = [now: number, status: number, mark: number, ...indexAndOutcome: unknown[]];

/** By the index of their edits. */
export function outcomesIn(reply: WriteReply): Outcome[] {
  const outcomes: Outcome[] = [];
  for (let at = 3; at < reply.length; at += 2) outcomes[reply[at] as number] = reply[at + 1] as Outcome;
  return outcomes;
}

/** Whether other processes must hear of an edit that the script has reached. */
export function isChange({ op }: Edit, outcome: Outcome | undefined): boolean {
  return (
    outcome === undefined ||
    ((op === 'expire' || op === 'increment') && Array.isArray(outcome) && outcome[0] !== null)
  );
}

/**
 * ARGV: the deadline, the channel ("" to leave the message to the caller), a line with the start of each message, the
 * runs, the marking, then each key's data. Unless the marking is "", the hash of the marks is one more key.
 */
export const WRITE_SCRIPT = scriptOf(`local mayRead = ${MAX_BYTES_READ}${HELPERS}${MARK_FUNCTION}
local now, whyNoClock
if ARGV[4] ~= '' then now, whyNoClock = clock(KEYS[1]) end
if now and now > tonumber(ARGV[1]) then return {now, ${LATE}, 0} end

local isOneRun = not string.find(ARGV[4], '\\n.')
local function remove(key, op)
  if not (isOneRun and op == 'remove') then askIfFull(key) end
  return redis.call('UNLINK', key)
end

-- Returns whether other processes must hear of the edit, and its outcome if it has one.
local function apply(key, op, px, token, data)
  -- Only a delete can do without a deadline: one that lands late causes a miss, and no more.
  if op == 'remove' then return remove(key, op) end
  if op == 'read' then return false, {get(key)} end
  if op == 'take' then
    ${TAKE_FUNCTION}
    local time, over = string.match(data, '(%S+) (%S*)')
    return false, {take(key, get(key), token, px, time, over, '')}
  end
  if not now then error(whyNoClock, 0) end
  if op == 'write' then return put(key, data, px) end

  local entry, holder, ends, isAwaited = split(get(key) or '')
  if op == 'increment' then
    if holder and ends > now and string.find(holder, '^${LOCK_START}') then return false, ${DECLINED} end
    ${INCREMENT_FUNCTION}
    return increment(key, entry, token, px, data)
  end
  if op == 'stale' then
    ${STALE_FUNCTION}
    local stale, ttl = madeStale(entry, data)
    if stale then return rewrite(key, stale, ttl) end
    return remove(key, op)
  end
  if op == 'hold' then
    ${HOLD_FUNCTION}
    local record, ttl = withHold(entry, token, data, now)
    if record then return rewrite(key, record, ttl) end
    return remove(key, op)
  end
  if op == 'expire' then
    local tokens, rest = freshAt(entry, token)
    if tokens then return rewrite(key, data .. string.sub(entry, rest), px), tokens ~= '' and {tokens} end
    if not holder then return true end
  elseif holder ~= token then
    return false, ${DECLINED}
  end

  if op == 'replace' and data == '' then return remove(key, op) end
  if op == 'fill' or op == 'commit' or op == 'replace' then return put(key, data, px) end
  if op == 'renew' then lease(rewrite, key, entry, token, now, isAwaited)
  elseif entry == '' then remove(key, op)
  else rewrite(key, entry, 'KEEPTTL') end
  return op == 'expire'
end

local reply, changed = {now or 0, 0, 0}, {}
local function applyAll()
  local i = 0
  for count, op, px, token in string.gmatch(ARGV[4], '(%d+) (%a+) (%d+) (%S*)\\n') do
    for _ = 1, tonumber(count) do
      i = i + 1
      local ok, isChange, outcome = true, false, ${DEFERRED}
      if i == 1 or mayRead >= 0 then ok, isChange, outcome = pcall(apply, KEYS[i], op, px, token, ARGV[i + 5]) end
      if not ok then
        outcome = errorText(isChange)
        -- Once the script has deleted a key whose slot is being moved, that key belongs to the other master.
        if i > 1 and string.find(outcome, 'non local key') then outcome = ${DEFERRED} end
      elseif isChange and changed[#changed] ~= KEYS[i] then
        changed[#changed + 1] = KEYS[i]
      end
      if outcome then
        reply[#reply + 1] = i - 1
        reply[#reply + 1] = outcome
        if outcome == ${DEFERRED} then return end
      end
    end
  end
end

applyAll()
if ARGV[3] ~= '' and #changed > 0 then
  for start in string.gmatch(ARGV[3], '[^\\n]+') do
    if ARGV[2] == '' or type(redis.pcall('PUBLISH', ARGV[2], start .. cjson.encode(changed))) == 'table' then
      reply[2] = ${UNPUBLISHED}
    end
  end
end
if ARGV[5] ~= '' then
  local ok, number = pcall(mark, KEYS[#KEYS], ARGV[5])
  if ok and number then reply[3] = number elseif ok then reply[2] = reply[2] + ${WENT_BACK} end
end
return reply`);
