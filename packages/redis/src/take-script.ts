// Reads many keys, and takes the lease on each that is a miss. It writes nothing for a hit, so a server that is out of
// memory still answers those. It needs no deadline: a lease that lands late only keeps loaders waiting for 2 s.
import type { LeaseRequest } from '@tierfall/core';
import { scriptOf } from './script.ts';

/** The script's arguments after the first: the latest `freshAt` of all requests, and a line for each of them. */
export function takeArguments(requests: LeaseRequest[]): string[] {
  let latest = 0;
  for (const { freshAt } of requests) latest = Math.max(latest, freshAt);
  const lineOf = ({ token, freshAt, takeOverFrom }: LeaseRequest): string =>
    freshAt === latest && takeOverFrom === '' ? token : `${token} ${freshAt} ${takeOverFrom}`;
  return [String(latest), requests.map(lineOf).join('\n')];
}

/** The commonest miss: the key held nothing, and the request has its lease. */
export const GRANTED = 1;

/** For a hit, what the key holds. For any other miss, its entry and then the lease's holder, or the text of an error. */
export type TakeReply = (Buffer | typeof GRANTED | [entry: Buffer, holder: Buffer | null, error?: Buffer])[];

/** ARGV: the prefix of the tags' keys ("" where they may lie on other servers), then `takeArguments`. */
export const TAKE_SCRIPT = scriptOf(`
-- Only a hint, which saves a round trip: the caller judges the entry itself. An encrypted token cannot be compared.
local function isInvalidated(tokens)
  for _, pair in ipairs(cjson.decode(tokens)) do
    local payload = string.match(split(redis.call('GET', ARGV[1] .. pair[1]) or ''), '\\n(.*)')
    if not payload or (string.sub(payload, 1, 1) == '"' and payload ~= '"' .. pair[2] .. '"') then return true end
  end
end

local function isHit(entry, time)
  local tokens = time ~= 'Infinity' and freshAt(entry, time)
  if not tokens then return false end
  if tokens == '' or ARGV[1] == '' then return true end
  local ok, invalidated = pcall(isInvalidated, tokens)
  return not (ok and invalidated)
end

local reply, latest, match, lines, taken, now, whyNoClock = redis.call('MGET', unpack(KEYS)), tonumber(ARGV[2]), string.match
local function take(i, key)
  if not lines then
    lines, taken = {}, {}
    for line in string.gmatch(ARGV[3], '[^\\n]+') do lines[#lines + 1] = line end
  end
  local stored, token, time, over = reply[i], lines[i], ARGV[2], ''
  local entry, holder, ends = ''
  if stored then entry, holder, ends = split(stored) end
  if string.find(token, ' ', 1, true) then token, time, over = match(token, '(%S+) (%S+) (%S*)') end
  if stored and isHit(entry, time) then return end

  if not now then now, whyNoClock = clock(key) end
  if not now then
    reply[i] = {entry, false, whyNoClock}
  elseif taken[key] then
    reply[i] = {entry, taken[key]}
  elseif holder and holder ~= over and ends > now then
    reply[i] = {entry, holder}
  else
    local ok, thrown = pcall(lease, key, entry, token, now)
    taken[key] = ok and token
    reply[i] = ok and not stored and ${GRANTED} or {entry, taken[key], not ok and errorText(thrown) or nil}
  end
end

-- Most entries are fresh and have no tags. One look at the header tells that, and the requests need not be parsed.
for i = 1, #KEYS do
  local expiry = reply[i] and match(reply[i], '^tf1 (%d+) %d+ %a%d+\\n')
  if not (expiry and tonumber(expiry) > latest) then take(i, KEYS[i]) end
end
return reply`);
