export type { SentryEventContext, SentrySDK } from '../packages/integrations/src/sentry/event.ts';
export {
  type SentryReporter,
  type SentryReporterOptions,
  sentryReporter,
} from '../packages/integrations/src/sentry/reporter.ts';
