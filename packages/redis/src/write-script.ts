// Every change to an entry goes through this one script, many at a time. Keys and values are only ever its
// arguments, never its text.
import { createHash } from 'node:crypto';
import { endOf, headerStart, LEASE_GRACE_MS, LEASE_MS, type NewEntry, toStoredForm } from '@tierfall/core';

type LeaseOperation = 'take' | 'renew' | 'release';

/** One change to one key. */
export interface Edit {
  readonly op: 'write' | 'remove' | 'expire' | 'commit' | LeaseOperation;
  /** The key's TTL, where 0 is for ever. */
  readonly px: number;
  /** The lease's token. For `expire`, the caller's time. */
  readonly token: string;
  readonly data: string | Buffer;
}

export const REMOVE: Edit = { op: 'remove', px: 0, token: '', data: '' };

export function write(entry: NewEntry): Edit {
  return { op: 'write', px: toPX(endOf(entry) - Date.now()), token: '', data: toStoredForm(entry) };
}

export function commit(entry: NewEntry, token: string): Edit {
  return { ...write(entry), op: 'commit', token };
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

function toPX(ms: number): number {
  return ms === Infinity ? 0 : Math.max(1, ms);
}

const LEASE_MARK = Buffer.from('tfl ').readUInt32BE();

/** A lease is a line in front of the key's entry, so whatever replaces the entry voids the lease. */
export function withoutLease(stored: Buffer): Buffer | undefined {
  if (stored.length < 4 || stored.readUInt32BE(0) !== LEASE_MARK) return stored;
  const start = stored.indexOf('\n') + 1;
  return start === stored.length ? undefined : stored.subarray(start);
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

export const [APPLIED, LATE, UNPUBLISHED] = [0, 1, 2];

/**
 * The server's time, a status, then an index and an outcome for each edit that was not made: 0 if it was declined,
 * a list of the holder's token if a lease was in its way, or the text of its error.
 */
export type WriteReply = [now: number, status: number, ...outcomes: (number | Buffer | [holder: Buffer])[]];

/** ARGV: the deadline, the channel ("" to publish nothing), the message's start, the runs, then each key's data. */
export const WRITE_SCRIPT = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
if now > tonumber(ARGV[1]) then return {now, ${LATE}} end

local function put(key, data, px)
  if px == '0' then return redis.call('SET', key, data) end
  return redis.call('SET', key, data, 'PX', px)
end

-- Returns true and whether other processes must hear of the edit, or false and who holds the lease.
local function apply(key, op, px, token, data)
  if op == 'write' then return put(key, data, px), true end
  if op == 'remove' then return redis.call('UNLINK', key), true end

  local entry = redis.pcall('GET', key)
  if type(entry) ~= 'string' then entry = '' end
  local holder, ends, start = string.match(entry, '^tfl (%S+) (%d+)\\n()')
  if holder then entry = string.sub(entry, start) end

  if op == 'expire' then
    local expiry, rest = string.match(entry, '^tf1 ([%d-]+) [%d-]+ ()')
    if expiry == '-' or (tonumber(expiry or '') or 0) > tonumber(token) then
      return put(key, data .. string.sub(entry, rest), px), true
    end
    if not holder then return true, true end
  elseif op == 'take' then
    if holder and tonumber(ends) > now then return false, {holder} end
  elseif holder ~= token then
    return false
  end

  if op == 'commit' then return put(key, data, px), true end
  if op == 'release' or op == 'expire' then
    if entry == '' then redis.call('UNLINK', key) else redis.call('SET', key, entry, 'KEEPTTL') end
    return true, op == 'expire'
  end
  local left = entry == '' and 0 or redis.call('PTTL', key)
  local line = 'tfl ' .. token .. string.format(' %.0f\\n', now + ${LEASE_MS})
  return put(key, line .. entry, left == -1 and '0' or string.format('%.0f', math.max(left, ${LEASE_GRACE_MS})))
end

local reply, changed, i = {now, ${APPLIED}}, {}, 0
for count, op, px, token in string.gmatch(ARGV[4], '(%d+) (%a+) (%d+) (%S*)\\n') do
  for _ = 1, tonumber(count) do
    i = i + 1
    local ok, made, detail = pcall(apply, KEYS[i], op, px, token, ARGV[i + 4])
    if not ok or not made then
      reply[#reply + 1] = i - 1
      reply[#reply + 1] = ok and (detail or 0) or (type(made) == 'table' and made.err or tostring(made))
    elseif detail then
      changed[#changed + 1] = KEYS[i]
    end
  end
end
if ARGV[2] ~= '' and #changed > 0 then
  if type(redis.pcall('PUBLISH', ARGV[2], ARGV[3] .. cjson.encode(changed))) == 'table' then
    reply[2] = ${UNPUBLISHED}
  end
end
return reply`;

export const WRITE_SCRIPT_SHA = createHash('sha1').update(WRITE_SCRIPT).digest('hex');
