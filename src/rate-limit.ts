export type { RateLimitOptions } from '../packages/integrations/src/rate-limit/counters.ts';
export {
  type RateLimitCount,
  RateLimitStore,
} from '../packages/integrations/src/rate-limit/rate-limit-store.ts';
export {
  type ThrottlerCount,
  ThrottlerStore,
} from '../packages/integrations/src/rate-limit/throttler-store.ts';
