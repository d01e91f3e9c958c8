// The second half of a miss. It has a small script of its own, as the helpers of the write script cost Redis more than
// the work. A fill needs no mark, and no deadline: whatever it must not land over has voided its lease.
import type { Edit } from './edits.ts';
import { LEASE_LINE, MAX_BYTES_READ, scriptOf } from './script.ts';
import { DECLINED, DEFERRED, UNPUBLISHED } from './write-script.ts';

export function isFill({ op }: Edit): boolean {
  return op === 'fill';
}

/**
 * ARGV: the channel ("" to leave the message to the caller), the start of the message ("" for none), then each key's token,
 * TTL and data. Returns a `WriteReply`. From the first key that gives an error, it leaves the rest to the write script.
 *
 * A message would wake every process. So it tells only of a key that had an entry, or that another cache waits for.
 */
export const FILL_SCRIPT = scriptOf(`
local reply, changed, mayRead = {0, 0, 0}, {}, ${MAX_BYTES_READ}
for i = 1, #KEYS do
  local key, token, px, data = KEYS[i], ARGV[3 * i], ARGV[3 * i + 1], ARGV[3 * i + 2]
  local stored, outcome = mayRead >= 0 and (redis.pcall('GET', key) or ''), ${DEFERRED}
  if type(stored) == 'string' then
    mayRead = mayRead - #stored
    local holder, note, _, start = string.match(stored, ${LEASE_LINE})
    if holder ~= token then
      outcome = ${DECLINED}
    elseif (px == '0' and redis.pcall('SET', key, data) or redis.pcall('SET', key, data, 'PX', px)).ok then
      outcome = nil
      if note == '0' or start <= #stored then changed[#changed + 1] = key end
    end
  end
  if outcome then
    reply[#reply + 1] = i - 1
    reply[#reply + 1] = outcome
    if outcome == ${DEFERRED} then break end
  end
end
if ARGV[2] ~= '' and #changed > 0 then
  if ARGV[1] == '' or type(redis.pcall('PUBLISH', ARGV[1], ARGV[2] .. cjson.encode(changed))) == 'table' then
    reply[2] = ${UNPUBLISHED}
  end
end
return reply`);
