export { type InstrumentOptions, instrument } from '../packages/integrations/src/otel/instrument.ts';
