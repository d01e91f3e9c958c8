// Reads many keys, and takes the lease on each that is a miss. It writes nothing for a hit, so a server that is out of
// memory still answers those. It needs no deadline: a lease that lands late only keeps loaders waiting for 2 s.
import type { LeaseRequest } from '@tierfall/core';
import { scriptOf } from './script.ts';
import type { Edit } from './write-script.ts';

export function take({ token, freshAt, over }: LeaseRequest): Edit {
  return { op: 'take', px: 0, token, data: `${freshAt === Infinity ? '-' : freshAt} ${token} ${over}` };
}

/** For a hit, what the key holds. For a miss, its entry and then the lease's holder, or the text of an error. */
export type TakeReply = (Buffer | [entry: Buffer, holder: Buffer | null, error?: Buffer])[];

/** ARGV: the prefix of the tags' keys ("" where they may lie on other servers), then each key's request. */
export const TAKE_SCRIPT = scriptOf(`
-- Only a hint, which saves a round trip: the caller judges the entry itself. An encrypted token cannot be compared.
local function isInvalidated(tokens)
  for _, pair in ipairs(cjson.decode(tokens)) do
    local payload = string.match(split(redis.call('GET', ARGV[1] .. pair[1]) or ''), '\\n(.*)')
    if not payload or (string.sub(payload, 1, 1) == '"' and payload ~= '"' .. pair[2] .. '"') then return true end
  end
end

local function isHit(entry, time)
  local tokens = time ~= '-' and freshAt(entry, time)
  if not tokens then return false end
  if tokens == '' or ARGV[1] == '' then return true end
  local ok, invalidated = pcall(isInvalidated, tokens)
  return not (ok and invalidated)
end

local reply, taken, now = redis.call('MGET', unpack(KEYS)), {}
for i, key in ipairs(KEYS) do
  local entry, holder, ends = split(reply[i] or '')
  if not isHit(entry, string.match(ARGV[i + 1], '%S+')) then
    local token, over = string.match(ARGV[i + 1], ' (%S+) (%S*)')
    now = now or clock()
    if taken[key] then
      reply[i] = {entry, taken[key]}
    elseif holder and holder ~= over and ends > now then
      reply[i] = {entry, holder}
    else
      local ok, thrown = pcall(lease, key, entry, token, now)
      taken[key] = ok and token
      reply[i] = {entry, taken[key], not ok and errorText(thrown) or nil}
    end
  end
end
return reply`);
