export type { TestedAdapter, TestedSession } from './conformance/case.ts';
export {
  type Capability,
  type ConformanceOptions,
  type DefineTest,
  runConformanceSuite,
} from './conformance/suite.ts';
export type { Operation, Operations } from './faults.ts';
export { FaultyAdapter, type FaultyAdapterOptions, type RecordedCall } from './faulty-adapter.ts';
