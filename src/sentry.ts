export {
  type SentryReporter,
  type SentryReporterOptions,
  sentryReporter,
} from '../packages/integrations/src/sentry/reporter.ts';
