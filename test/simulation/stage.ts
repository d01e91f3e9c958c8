// The stage on which a race's script is played: once as it is, and once with its mechanism switched off.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { inFakeTime } from './fake-time.ts';
import type { Layout } from './layouts.ts';
import type { Setup, SimulatedProcess } from './process.ts';
import type { SimulatedServer } from './simulated-server.ts';
import { type Mechanism, SWITCHES } from './switches.ts';
import { World } from './world.ts';

const SETUP = {
  seed: 1,
  layout: 'two Redis',
  nesting: 'none',
  memory: 'on top',
  maxDebts: 1000,
  delays: [0],
} as const;

type Stage = Record<'writer' | 'reader' | 'bare', SimulatedProcess> & {
  world: World;
  primary: SimulatedServer;
};
type Terms = Partial<Setup> & { layout?: Layout; violation?: RegExp };

afterEach(() => vi.restoreAllMocks());

export const wait = (ms: number) => vi.advanceTimersByTimeAsync(ms);
export const primaryOf = (process: SimulatedProcess) => process.links.get('primary');
export const standbyOf = (process: SimulatedProcess) => process.links.get('standby');

/** Lets time pass until the call has ended. A read rejects if the model forbids its value. */
export async function done<T>(call: Promise<T>): Promise<T> {
  let hasEnded = false;
  Promise.allSettled([call]).then(() => {
    hasEnded = true;
  });
  while (!hasEnded) await wait(1);
  return call;
}

/** Reads k once every message has had time to arrive. */
export const readLater = (process: SimulatedProcess) => wait(150).then(() => done(process.get('k')));

/**
 * Each script begins with an old value under k in every shared tier, and with 1 ms on every link. `writer` and
 * `reader` have an empty memory tier, and `bare` has none.
 */
export function race(
  name: string,
  mechanism: Mechanism,
  script: (stage: Stage) => Promise<void>,
  { violation = /^(stale read|lost write)/, ...setup }: Terms = {},
) {
  const play = () => inFakeTime(playScript);
  async function playScript() {
    const world = new World({ ...SETUP, ...setup }, wait);
    const [writer, reader, bare] = [world.process(0), world.process(1), world.process(2)];
    for (const { links } of [writer, reader, bare]) for (const link of links.values()) link.latency.set(1);
    await done(bare.set('k'));
    await wait(10);
    await script({ world, writer, reader, bare, primary: world.server(0) });
    world.check();
  }

  describe(name, () => {
    it('holds', play);
    it(`fails without ${mechanism}`, async () => {
      SWITCHES[mechanism]();
      await expect(play()).rejects.toThrow(violation);
    });
  });
}

export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
