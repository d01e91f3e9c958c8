// Reads many keys, and takes the lease on each that is a miss. It writes nothing for a hit, so a server that is out of
// memory still answers those. It needs no deadline: a lease that lands late only keeps loaders waiting for 2 s.
import { LEASE_GRACE_MS, LEASE_MS, type LeaseRequest } from '@tierfall/core';
import { HELPERS, MAX_BYTES_READ, scriptOf } from './script.ts';

const LONGEST_LEASE_TTL = 86_400_000;

/** The TTL of a lease that has no entry behind it. Under `volatile-ttl`, a shorter one would be the first to be evicted. */
export function leaseTTL({ entryTTL = 0 }: LeaseRequest): number {
  return Math.max(LEASE_GRACE_MS, Math.min(Math.ceil(entryTTL), LONGEST_LEASE_TTL));
}

/**
 * The script's arguments after the first: the latest `freshAt` of all requests, a line for each of them, and the first one's
 * `leaseTTL`. A request that agrees with those two has just its token for a line.
 */
export function takeArguments(requests: LeaseRequest[]): string[] {
  let latest = 0;
  for (const { freshAt } of requests) latest = Math.max(latest, freshAt);
  const usualTTL = leaseTTL(requests[0] as LeaseRequest);
  const lineOf = (request: LeaseRequest): string => {
    const [{ token, freshAt, takeOverFrom }, ttl] = [request, leaseTTL(request)];
    const isUsual = freshAt === latest && takeOverFrom === '' && ttl === usualTTL;
    return isUsual ? token : `${token} ${ttl} ${freshAt} ${takeOverFrom}`;
  };
  return [String(latest), requests.map(lineOf).join('\n'), String(usualTTL)];
}

/** The commonest miss: the key held nothing, and the request has its lease. */
export const GRANTED = 1;

/** For a hit, what the key holds. For any other miss, its entry and then the lease's holder, or the text of an error. */
export type TakeOutcome = Buffer | typeof GRANTED | [entry: Buffer, holder: Buffer | null, error?: Buffer];

/** Gives the `TakeOutcome` of one key. `tagPrefix` is "" where the tags' keys are not to be read. It needs the locals `now` and `whyNoClock`. */
export const TAKE_FUNCTION = `
-- Only a hint, which saves a round trip: the caller judges the entry itself. An encrypted token cannot be compared.
local function isInvalidated(tokens, tagPrefix)
  for _, pair in ipairs(cjson.decode(tokens)) do
    local payload = string.match(split(redis.call('GET', tagPrefix .. pair[1]) or ''), '\\n(.*)')
    if not payload or (string.sub(payload, 1, 1) == '"' and payload ~= '"' .. pair[2] .. '"') then return true end
  end
end

local function isHit(entry, time, tagPrefix)
  local tokens = time ~= 'Infinity' and freshAt(entry, time)
  if not tokens then return false end
  if tokens == '' or tagPrefix == '' then return true end
  local ok, invalidated = pcall(isInvalidated, tokens, tagPrefix)
  return not (ok and invalidated)
end

-- The tokens of one cache's loads agree up to their last hyphen. A cache needs no message of its own fill.
local function areOfOneCache(token, other)
  return string.match(token, '^.*%-') == string.match(other, '^.*%-')
end

local function take(key, stored, token, px, time, over, tagPrefix)
  local entry, holder, ends, isAwaited = ''
  if stored then entry, holder, ends, isAwaited = split(stored) end
  if stored and isHit(entry, time, tagPrefix) then return stored end

  if not now then now, whyNoClock = clock(key) end
  if not now then return {entry, false, whyNoClock} end
  if holder and holder ~= over and ends > now then
    if entry == '' and not isAwaited and not areOfOneCache(token, holder) then
      pcall(rewrite, key, leaseLine(holder, ends, true), 'KEEPTTL')
    end
    return {entry, holder}
  end
  -- A full server still lends a key that it holds, so that the caller can take its value out.
  local store = time == 'Infinity' and entry ~= '' and rewrite or put
  -- A lease that replaces another counts as awaited, by the last holder and by those who waited for that.
  local ok, thrown = pcall(lease, store, key, entry, token, now, holder, entry == '' and px)
  if not ok then return {entry, false, errorText(thrown)} end
  return stored and {entry, token} or ${GRANTED}
end
`;

/**
 * ARGV: the prefix of the tags' keys ("" where they may lie on other servers), then `takeArguments`. Returns a
 * `TakeOutcome` for each key, or for the first few if they hold large values.
 *
 * Nearly every key holds a fresh entry with no tags, or nothing. Those two need none of the helpers, which are made only
 * when another key is met.
 */
export const TAKE_SCRIPT = scriptOf(`
local reply, latest, mayRead, match = {}, tonumber(ARGV[2]), ${MAX_BYTES_READ}, string.match
local lines, leaseEnd, takeAny

local function withHelpers()
  local now, whyNoClock
  ${HELPERS}${TAKE_FUNCTION}
  return function(key, stored, line)
    if type(stored) == 'table' then stored = get(key) end
    local token, px, time, over = match(line, '(%S+) (%S+) (%S+) (%S*)')
    return take(key, stored, token or line, px or ARGV[4], time or ARGV[2], over or '', ARGV[1])
  end
end

for i = 1, #KEYS do
  if mayRead < 0 then break end
  local stored = redis.pcall('GET', KEYS[i])
  if type(stored) == 'string' then
    mayRead = mayRead - #stored
    local expiry = match(stored, '^tf1 (%d+) %d+ %a%d+\\n')
    if expiry and tonumber(expiry) > latest then reply[i] = stored end
  end
  if not reply[i] then
    if not lines then
      lines = {}
      for line in string.gmatch(ARGV[3], '[^\\n]+') do lines[#lines + 1] = line end
    end
    -- The helpers may have made a full server take any write, so from then on they grant the leases too.
    if not stored and not takeAny and not string.find(lines[i], ' ', 1, true) then
      local time = not leaseEnd and redis.pcall('TIME')
      if time and not time.err then
        leaseEnd = string.format(' %.0f\\n', time[1] * 1000 + math.floor(time[2] / 1000) + ${LEASE_MS})
      end
      if leaseEnd and redis.pcall('SET', KEYS[i], 'tfl ' .. lines[i] .. leaseEnd, 'PX', ARGV[4]).ok then reply[i] = ${GRANTED} end
    end
    if not reply[i] then
      takeAny = takeAny or withHelpers()
      reply[i] = takeAny(KEYS[i], stored, lines[i])
    end
  end
end
return reply`);
