import { ErrorReply, isForbidden, loginRefused, TierError, toError } from '@tierfall/core';
import { causeOf } from '../ioredis/cluster.ts';

const OUT_OF_SERVICE = /\b(READONLY|LOADING|MASTERDOWN|CLUSTERDOWN|BUSY)\b|^MOVED /;
const LOGIN_REFUSED = /\b(NOAUTH|WRONGPASS)\b|invalid (username-)?password/;
const NO_SUCH_COMMAND =
  /(unknown|unsupported|disabled) command|command .*(is not (allowed|available|supported)|is disabled)/i;
const FORBIDDEN = /\bNOPERM\b|user executing the script|ACL failure/;

const GRANT_ALL =
  'grant what is missing of ~<prefix>* &<prefix>* +ping +select +time +eval +evalsha +get +mget +set +unlink +pttl +scan ' +
  '+hset +hget +hmget +hdel +hlen +hscan +publish +subscribe +cluster|slots +asking';
const NO_SYNC = 'pass sync: false to RedisAdapter';

/** What to do about a reply, where the server's own words do not say that. */
const ADVICE: [reply: RegExp, advice: string][] = [
  [/^MOVED /, 'this is one node of a cluster: pass cluster: { nodes: ["host:port"] } instead of url'],
  [/command.{1,3}eval/i, 'this server has scripts turned off, and Tierfall needs them'],
  [
    /not allowed from script/,
    'this server stops a script that calls TIME or PUBLISH, and Tierfall needs those',
  ],
];

/** Only the message is kept: an ioredis error carries its command, with values and passwords. */
export function fromClientError(thrown: unknown): TierError {
  if (thrown instanceof TierError) return thrown;
  const error: NodeJS.ErrnoException = toError(thrown);
  if (causeOf(error)) return fromClientError(causeOf(error));
  const { name, message, code } = error;
  if (name === 'ReplyError' || isMovingSlot(thrown) || LOGIN_REFUSED.test(message)) return fromReply(message);
  return new TierError('UNREACHABLE', withoutArguments(message) || (code ?? name));
}

/** ioredis answers TRYAGAIN by asking a random node, so the last error before it gives up may be any redirection. */
export function isMovingSlot(thrown: unknown): boolean {
  return toError(thrown).message.startsWith('Too many Cluster redirections');
}

export function isCrossSlot(thrown: unknown): boolean {
  return /\bCROSSSLOT\b/.test(toError(thrown).message);
}

/** UNREACHABLE means that the tier is down; the other codes concern one call. */
export function fromReply(reply: string): TierError {
  const message = withoutArguments(reply);
  if (FORBIDDEN.test(message))
    return new ErrorReply('FORBIDDEN', `Redis forbids this (${message}): ${GRANT_ALL}`);
  if (LOGIN_REFUSED.test(message)) return loginRefused(message);
  const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1];
  return new ErrorReply(
    OUT_OF_SERVICE.test(message) ? 'UNREACHABLE' : 'REFUSED',
    advice ? `${advice} (${message})` : message,
  );
}

export function connectionClosed(): TierError {
  return new TierError('UNREACHABLE', 'the connection was closed');
}

/** Matches the message of `connectionClosed`, and that of ioredis. */
export function isConnectionClosed(error: unknown): boolean {
  return /^(the connection was|Connection is) closed/.test(toError(error).message);
}

const GONE = 'is no longer a master of the cluster';

export function serverGone(server: string): TierError {
  return new TierError('UNREACHABLE', `${server} ${GONE}`);
}

export function isServerGone(error: unknown): boolean {
  return error instanceof TierError && error.message.endsWith(GONE);
}

export function subscriptionLost(): TierError {
  return new TierError('UNREACHABLE', 'the subscription was lost');
}

/** The error to give if PUBLISH or SUBSCRIBE has failed for good, and the server takes other commands. */
export function syncRefusal(error: unknown): TierError | undefined {
  const isAbsent = error instanceof ErrorReply && NO_SUCH_COMMAND.test(error.message);
  if (!isForbidden(error) && !isAbsent) return undefined;
  const advice = isAbsent
    ? `${error.message}: ${NO_SYNC}`
    : `grant what is missing of +publish +subscribe &<prefix>*, or ${NO_SYNC}`;
  return channelForbidden(advice);
}

/** A server that refuses SUBSCRIBE for any reason still serves reads and deletes. Redis 8 does that while it is full. */
export function subscribeRefusal(error: unknown): TierError | undefined {
  const isRefused = error instanceof ErrorReply && error.code === 'REFUSED';
  return syncRefusal(error) ?? (isRefused ? channelForbidden(error.message) : undefined);
}

function channelForbidden(reason: string): TierError {
  return new TierError('FORBIDDEN', `Redis forbids the channel that keeps processes in step: ${reason}`);
}

export function closedOnSubscribe(): TierError {
  return new TierError(
    'UNREACHABLE',
    `the connection was closed on SUBSCRIBE. Behind a proxy such as twemproxy, ${NO_SYNC}`,
  );
}

export function closedOnScan(): TierError {
  return new TierError(
    'UNREACHABLE',
    'the connection was closed on SCAN, which clear() and keys() need and twemproxy lacks',
  );
}

/** Redis echoes the arguments of a command that it does not know, and AUTH may be one. */
function withoutArguments(message: string): string {
  return message.replace(/,? with args beginning with.*/s, '');
}
