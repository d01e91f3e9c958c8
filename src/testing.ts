export {
  type Capability,
  type ConformanceOptions,
  type DefineTest,
  FaultyAdapter,
  type FaultyAdapterOptions,
  type Operation,
  type Operations,
  type RecordedCall,
  runConformanceSuite,
  type TestedAdapter,
  type TestedSession,
} from '@tierfall/testing';
