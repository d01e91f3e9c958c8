/**
 * Lua that runs a command which Tierfall can do without, and gives "" if it is refused. A refusal would land in the
 * server's ACL log, so from Redis 7 on it checks the permission first.
 */
export const IF_ALLOWED = `
local function ifAllowed(...)
  if redis.acl_check_cmd and select(2, pcall(redis.acl_check_cmd, ...)) == false then return '' end
  local reply = redis.pcall(...)
  return type(reply) == 'string' and reply or ''
end
`;
