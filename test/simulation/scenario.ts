import fc from 'fast-check';

export const PROCESSES = [0, 1, 2];
export const TIERS = ['primary', 'standby'];
export const KEYS = ['a', 'b'];

const process = fc.constantFrom(...PROCESSES);
const processes = fc.subarray(PROCESSES, { minLength: 1 });
const tier = fc.constantFrom(...TIERS);
const tiers = fc.subarray(TIERS, { minLength: 1 });
const key = fc.constantFrom(...KEYS);
const tag = fc.constantFrom(undefined, undefined, 'red');
const ttl = fc.constantFrom(3_600_000, 3_600_000, 3_600_000, 200, 5);

function step<Kind extends string, Fields>(
  weight: number,
  kind: Kind,
  fields: { [Name in keyof Fields]: fc.Arbitrary<Fields[Name]> },
): { weight: number; arbitrary: fc.Arbitrary<Fields & { kind: Kind }> } {
  return { weight, arbitrary: fc.record(fields).map((drawn) => ({ kind, ...(drawn as Fields) })) };
}

const aStep = fc.oneof(
  step(20, 'get', { processes, key }),
  step(3, 'poll', { processes, key, everyMs: fc.constantFrom(2, 7, 15) }),
  step(6, 'getOrSet', { process, key, tag, ttl, loadMs: fc.constantFrom(0, 10, 150, 700) }),
  step(10, 'set', { process, key, tag, ttl }),
  step(2, 'setTTL', { process, key, ttl }),
  step(6, 'delete', { process, key }),
  step(2, 'deleteByTag', { process }),
  step(1, 'clear', { process }),
  step(18, 'wait', { ms: fc.constantFrom(1, 3, 8, 20, 50, 110, 300) }),
  step(3, 'delay', { process, tier, ms: fc.constantFrom(0, 10, 40) }),
  step(4, 'cut', { processes, tiers, silence: fc.constantFrom(0, 20, 250) }),
  step(5, 'heal', { tiers }),
  step(2, 'evict', { tier, key }),
  step(1, 'restartProcess', { process }),
  step(1, 'restartServer', { tier }),
);

export const aScenario = fc.record({
  /** Seeds the network's delays. */
  seed: fc.nat(),
  maxDebts: fc.constantFrom(1000, 1000, 1),
  /** Kinds of step that are left out: some of them, as `clear`, would hide the traces of others. */
  without: fc.subarray([
    'getOrSet',
    'setTTL',
    'deleteByTag',
    'clear',
    'evict',
    'restartProcess',
    'restartServer',
  ]),
  steps: fc.array(aStep, { maxLength: 120, size: 'max' }),
});

export type Scenario = typeof aScenario extends fc.Arbitrary<infer Drawn> ? Drawn : never;
export type Step = Scenario['steps'][number];
