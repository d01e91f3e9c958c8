export {
  type ConformanceOptions,
  FaultyAdapter,
  type FaultyAdapterOptions,
  type RecordedCall,
  runConformanceSuite,
} from '@tierfall/testing';
