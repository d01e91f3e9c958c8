import { epochIdOf, tagIdOf } from '@tierfall/core';
import fc from 'fast-check';
import { LAYOUTS, type Layout, NESTINGS } from './layouts.ts';
import { COUNTER, UNWRITTEN } from './process.ts';
import { GUARDS, type LoadMode, type LoadTerms, MAX_SKEW_MS } from './simulated-load.ts';

export const PROCESSES = [0, 1, 2];
export const KEYS = ['a', 'b'];

const process = fc.constantFrom(...PROCESSES);
const processes = fc.subarray(PROCESSES, { minLength: 1 });
/** A position among the shared tiers, which wraps around where there are fewer. */
const tier = fc.nat(5);
const tiers = fc.array(tier, { minLength: 1, maxLength: 3 });
const key = fc.constantFrom(...KEYS);
const tag = fc.constantFrom(undefined, undefined, 'red');
/** Only red is ever invalidated. */
const loadedTag = fc.constantFrom(undefined, undefined, 'red', 'red', 'blue');
const ttl = fc.constantFrom<number>(3_600_000, 3_600_000, 3_600_000, 200, 5);

const mode = fc.constantFrom<LoadMode>('plain', 'plain', 'plain', 'forced', 'from the value');

const loadMs = fc.constantFrom<number>(0, 10, 150, 700);
const gives = fc.constantFrom<LoadTerms['gives']>(
  'a value',
  'a value',
  'a value',
  'a value',
  'nothing',
  'an error',
);
const loadTimeout = fc.constantFrom<number | undefined>(
  undefined,
  undefined,
  undefined,
  undefined,
  100,
  3000,
);
const guard = fc.constantFrom(undefined, undefined, undefined, undefined, ...GUARDS);
const nests = fc.constantFrom<boolean>(false, false, true);
const skew = fc.constantFrom(-MAX_SKEW_MS / 2, MAX_SKEW_MS / 2);
const room = fc.constantFrom<'none' | 'for leases'>('none', 'for leases');

function step<Kind extends string, Fields>(
  weight: number,
  kind: Kind,
  fields: { [Name in keyof Fields]: fc.Arbitrary<Fields[Name]> },
): { weight: number; arbitrary: fc.Arbitrary<Fields & { kind: Kind }> } {
  return { weight, arbitrary: fc.record(fields).map((drawn) => ({ kind, ...(drawn as Fields) })) };
}

const writesOf = (key: fc.Arbitrary<string>) => [
  step(9, 'getOrSet', { process, key, tag: loadedTag, ttl, loadMs, mode, gives, loadTimeout, guard, nests }),
  step(2, 'add', { processes, key, tag, ttl }),
  step(2, 'take', { processes, key }),
  step(3, 'update', { processes, key, ms: fc.constantFrom(undefined, undefined, 0, 30) }),
  step(3, 'increment', { processes }),
  step(10, 'set', { process, key, tag, ttl }),
  step(2, 'setTTL', { process, key, ttl }),
  step(6, 'delete', { process, key }),
  step(2, 'deleteByTag', { process }),
  step(3, 'expire', { process, key }),
  step(2, 'expireByTag', { process }),
  step(1, 'clear', { process }),
];

const faultsOn = (key: fc.Arbitrary<string>) => [
  step(3, 'delay', { process, tier, ms: fc.constantFrom(0, 10, 40) }),
  step(4, 'cut', { processes, tiers, silence: fc.constantFrom(0, 20, 250) }),
  step(3, 'deafen', { process, tier, silence: fc.constantFrom(20, 450) }),
  step(2, 'refuse', { process, tier, ms: fc.constantFrom(1, 300) }),
  step(1, 'refuseDeletes', { tier, ms: fc.constantFrom(300, 1500) }),
  step(2, 'stall', { processes, tier, ms: fc.constantFrom(100, 400) }),
  step(1, 'slow', { processes, tier, waitMs: fc.constantFrom(0, 2500) }),
  step(2, 'closeIdle', { process, tier }),
  step(1, 'loseKey', { processes, tier, id: key, ms: fc.constantFrom(50, 600) }),
  step(2, 'pause', { process, ms: fc.constantFrom(450, 3000) }),
  step(2, 'save', { tier }),
  step(1, 'rollBack', { tier, restarted: fc.subarray(PROCESSES) }),
  step(5, 'heal', { tiers }),
  step(3, 'evict', {
    tier,
    id: fc.oneof(key, key, fc.constantFrom(tagIdOf('', 'red'), epochIdOf(''), COUNTER)),
  }),
  step(3, 'evictNext', { tier, id: key }),
  step(1, 'restartProcess', { process }),
  step(1, 'restartServer', { tier }),
  step(1, 'skew', { process, ms: skew }),
  step(2, 'fill', { tiers, room, ms: fc.constantFrom(50, 600, 3000) }),
];

const aStep = fc.oneof(
  step(20, 'get', { processes, key }),
  step(3, 'poll', { processes, key, everyMs: fc.constantFrom(2, 7, 15) }),
  step(18, 'wait', { ms: fc.constantFrom<number>(1, 3, 8, 20, 50, 110, 300) }),
  step(1, 'wait', { ms: fc.constantFrom<number>(500, 1200, 13_000) }),
  step(3, 'getOrSet', {
    process,
    key: fc.constant(UNWRITTEN),
    tag: fc.constantFrom(undefined, 'blue'),
    ttl,
    loadMs,
    mode: fc.constantFrom<LoadMode>('plain', 'from the value'),
    gives,
    loadTimeout,
    guard,
    nests,
  }),
  ...writesOf(key),
  ...faultsOn(key),
);

type Single = typeof aStep extends fc.Arbitrary<infer Drawn> ? Drawn : never;

/** `repeat` takes a step again and again for `ms`, each time `restMs` after it has ended. Later steps do not wait. */
export type Step = Single | { kind: 'repeat'; step: Single; restMs: number; ms: number };

const aFault = fc.oneof(
  ...faultsOn(fc.constant('a')),
  step(12, 'evictNext', { tier: fc.constant(0), id: fc.constant('a') }),
  step(12, 'deafen', { process, tier: fc.constant(0), silence: fc.constant(450) }),
  step(12, 'cut', {
    processes: process.map((one) => [one]),
    tiers: tier.map((one) => [one]),
    silence: fc.constantFrom(0, 250),
  }),
);

/** Chance alone seldom lines these up: a key that has settled is written while all read it, between two faults. */
const aRace = fc
  .tuple(process, tag, aFault, fc.oneof(...writesOf(fc.constant('a'))), fc.nat(40), aFault)
  .map(([process, tag, before, write, ms, during]): Step[] => [
    { kind: 'set', process, key: 'a', tag, ttl: 3_600_000 },
    { kind: 'wait', ms: 300 },
    { kind: 'save', tier: ms },
    before,
    { kind: 'poll', processes: PROCESSES, key: 'a', everyMs: 2 },
    write,
    { kind: 'wait', ms },
    during,
    { kind: 'poll', processes: PROCESSES, key: 'a', everyMs: 15 },
    { kind: 'wait', ms: 450 },
    { kind: 'heal', tiers: [0, 1, 2] },
  ]);

/** Atomic calls of all processes on a settled key and on the counter, around a write and between two faults. */
const aContest = fc
  .tuple(
    process,
    aFault,
    fc.constantFrom('take', 'update', 'update'),
    fc.oneof(...writesOf(fc.constant('a'))),
    fc.nat(40),
    aFault,
  )
  .map(([process, before, kind, write, ms, during]): Step[] => {
    const contest: Step[] = [
      { kind, processes: PROCESSES, key: 'a', ms: undefined } as Step,
      { kind: 'increment', processes: PROCESSES },
    ];
    return [
      { kind: 'set', process, key: 'a', tag: undefined, ttl: 3_600_000 },
      { kind: 'wait', ms: 300 },
      before,
      ...contest,
      { kind: 'wait', ms: ms >> 2 },
      write,
      { kind: 'wait', ms },
      during,
      ...contest,
      { kind: 'poll', processes: PROCESSES, key: 'a', everyMs: 15 },
      { kind: 'wait', ms: 450 },
      { kind: 'heal', tiers: [0, 1, 2] },
    ];
  });

const STORM_MS = 2500;

/**
 * All processes keep loading one key, and one of them without pause. The servers may be full, the clocks may disagree,
 * and the key's tag may be invalidated all the time. Nothing else is wrong, so the bounds on waits and loads are tight.
 */
const aStorm = fc
  .record({
    skews: fc.array(fc.tuple(process, skew), { maxLength: 2 }),
    full: fc.option(fc.record({ tiers, room }), { freq: 2, nil: undefined }),
    load: fc.record({
      tag,
      gives,
      loadMs: fc.constantFrom(20, 100),
      mode: fc.constantFrom<LoadMode>('plain', 'from the value'),
    }),
    hasty: fc.constantFrom(undefined, undefined, undefined, 50, 3000),
    eager: process,
    isInvalidated: fc.constantFrom(false, false, true),
  })
  .map(({ skews, full, load, hasty, eager, isInvalidated }): Step[] => {
    const loadIn = (process: number, loadTimeout?: number): Single => ({
      kind: 'getOrSet',
      ...{ process, key: 'a', ttl: 3_600_000, loadTimeout, guard: undefined, nests: false, ...load },
    });
    const repeat = (step: Single, restMs: number): Step => ({ kind: 'repeat', step, restMs, ms: STORM_MS });
    return [
      ...skews.map(([process, ms]): Step => ({ kind: 'skew', process, ms })),
      ...(full ? [{ kind: 'fill', ...full, ms: 5000 + STORM_MS } as Step] : []),
      { kind: 'wait', ms: 5000 },
      repeat(loadIn(eager), 0),
      ...(isInvalidated ? [repeat({ kind: 'deleteByTag', process: eager }, 50)] : []),
      { kind: 'wait', ms: 15 },
      ...PROCESSES.map((process) => repeat(loadIn(process, hasty), 170)),
      { kind: 'wait', ms: STORM_MS },
    ];
  });

/**
 * A loaded key is expired, and all processes keep asking for it while its loader is slow or fails. Meanwhile it is written,
 * expired or deleted, between two faults.
 */
const aBadDay = fc
  .record({
    load: fc.record({
      tag,
      guard: fc.constantFrom(...GUARDS),
      mode: fc.constantFrom<LoadMode>('plain', 'plain', 'from the value'),
    }),
    trouble: fc.record({
      gives: fc.constantFrom<LoadTerms['gives']>('an error', 'an error', 'a value'),
      loadMs,
      nests,
    }),
    first: process,
    faults: fc.array(aFault, { maxLength: 2 }),
    writes: fc.array(
      fc.tuple(fc.constantFrom('expire', 'expireByTag', 'delete', 'deleteByTag'), process, fc.nat(300)),
      { maxLength: 4 },
    ),
  })
  .map(({ load, trouble, first, faults, writes }): Step[] => {
    const common = { kind: 'getOrSet', key: 'a', ttl: 3_600_000, loadTimeout: undefined, ...load } as const;
    return [
      { ...common, process: first, gives: 'a value', loadMs: 0, nests: false },
      { kind: 'wait', ms: 600 },
      ...faults.slice(0, 1),
      { kind: load.tag ? 'expireByTag' : 'expire', process: first, key: 'a' } as Step,
      ...PROCESSES.map(
        (process): Step => ({
          kind: 'repeat',
          step: { ...common, ...trouble, process },
          restMs: 30,
          ms: STORM_MS,
        }),
      ),
      ...writes.flatMap(
        ([kind, process, ms]) =>
          [
            { kind: 'wait', ms },
            { kind, process, key: 'a' },
          ] as Step[],
      ),
      ...faults.slice(1),
      { kind: 'poll', processes: PROCESSES, key: 'a', everyMs: 15 },
      { kind: 'wait', ms: STORM_MS },
    ];
  });

const layouts = ['two Redis', 'two Redis', ...Object.keys(LAYOUTS)].filter((name) =>
  name.includes(globalThis.process.env.SIMULATION_LAYOUT ?? ''),
) as Layout[];

export const aScenario = fc.record({
  /** Seeds the network's delays. */
  seed: fc.nat(),
  layout: fc.constantFrom(...layouts),
  nesting: fc.constantFrom('none', ...NESTINGS),
  /** A race needs some links that are much slower than others. */
  delays: fc.constantFrom([3], [1, 1, 40], [1, 10, 40]),
  memory: fc.constantFrom('on top', 'on top', 'on top', 'on top', 'at the bottom'),
  maxDebts: fc.constantFrom(1000, 1000, 1),
  maxConcurrentLoads: fc.constantFrom(undefined, undefined, undefined, 1, 1, 2),
  /** Whether the shared tiers below the first are background ones, where the layout suits that. */
  background: globalThis.process.env.SIMULATION_BACKGROUND
    ? fc.constantFrom('near', 'far')
    : fc.constantFrom(undefined, undefined, 'near', 'far'),
  /** If present, calls go through views, and those on the confined key choose the shared tier at this position. */
  views: fc.constantFrom(undefined, undefined, undefined, undefined, 0, 1),
  /** Kinds of step that are left out: some of them, as `clear`, would hide the traces of others. */
  without: fc.subarray(
    [
      'getOrSet',
      'add',
      'take',
      'update',
      'setTTL',
      'deleteByTag',
      'expireByTag',
      'clear',
      'cut',
      'deafen',
      'refuse',
      'evict',
      'evictNext',
      'restartProcess',
      'restartServer',
      'stall',
      'slow',
      'loseKey',
      'pause',
      'rollBack',
      'fill',
    ],
    { maxLength: 7 },
  ),
  steps: fc.oneof(
    fc.array(aStep, { maxLength: 120, size: 'max' }),
    fc.array(aRace, { minLength: 1, maxLength: 4 }).map((races) => races.flat()),
    fc.array(aContest, { minLength: 1, maxLength: 3 }).map((contests) => contests.flat()),
    aStorm,
    aBadDay,
  ),
});

export type Scenario = typeof aScenario extends fc.Arbitrary<infer Drawn> ? Drawn : never;
