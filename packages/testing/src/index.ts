export { type ConformanceOptions, runConformanceSuite } from './conformance/suite.ts';
export { FaultyAdapter, type FaultyAdapterOptions, type RecordedCall } from './faulty-adapter.ts';
