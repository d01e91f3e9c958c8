import { randomUUID } from 'node:crypto';
import {
  aFunction,
  aText,
  expecting,
  InvalidOptionError,
  isRecord,
  quote,
  readOptions,
} from '@tierfall/core';
import type { Cases, TestedAdapter } from './case.ts';
import { KEY_CASES } from './keys.ts';
import { LIFECYCLE_CASES } from './lifecycle.ts';
import { TTL_CASES } from './ttls.ts';
import { VALUE_CASES } from './values.ts';

/** Defines one test, as a runner's `it` does. */
export type DefineTest = (name: string, test: () => Promise<void>) => unknown;

/** The adapter to test, and the runner to test it with. */
export interface ConformanceOptions {
  /** The test runner's own, as from vitest or node:test. */
  describe: (name: string, define: () => void) => unknown;
  /** The test runner's own. With `it.skip`, skipped cases show in the report. */
  it: DefineTest & { skip?: DefineTest };
  /** Makes an adapter for one case. The suite closes it. */
  createAdapter: () => TestedAdapter | Promise<TestedAdapter>;
  /** Names the adapter in the report. */
  name?: string | undefined;
  /** The cases to leave out, each by its name and with the reason. */
  skip?: Record<string, string> | undefined;
}

const CHECKS = {
  describe: aFunction(),
  it: aFunction(),
  createAdapter: aFunction(),
  name: aText,
  skip: expecting('an object of reasons by case name', isRecord),
};

const CALL_CASES: Cases = { ...VALUE_CASES, ...KEY_CASES, ...TTL_CASES };
const ADAPTER_CASES: Cases<TestedAdapter> = { ...CALL_CASES, ...LIFECYCLE_CASES };

/**
 * Defines the tests that an adapter and its sessions must pass.
 *
 * @example
 * import { describe, it } from 'node:test';
 * runConformanceSuite({ describe, it, name: 'FileAdapter', createAdapter: () => new FileAdapter(folder) });
 */
export function runConformanceSuite(options: ConformanceOptions): void {
  checkOptions(options);
  const { describe, it, createAdapter, name = 'the adapter', skip = {} } = options;

  function define(title: string, run: (adapter: TestedAdapter, key: string) => Promise<void>): void {
    if (Object.hasOwn(skip, title)) {
      it.skip?.(`${title} (skipped: ${skip[title]})`, async () => {});
      return;
    }
    it(title, async () => {
      const adapter = await createAdapter();
      try {
        await run(adapter, randomUUID());
      } finally {
        await adapter.close();
      }
    });
  }

  describe(name, () => {
    for (const [title, run] of Object.entries(ADAPTER_CASES)) define(title, run);
  });
  describe(`a session of ${name}`, () => {
    for (const [title, run] of Object.entries(CALL_CASES)) {
      define(title, async (adapter, key) => {
        const session = await adapter.openSession();
        await run(session, key).finally(() => session.close());
      });
    }
  });
}

function checkOptions(options: ConformanceOptions): void {
  const given = readOptions('runConformanceSuite', options, CHECKS);
  if (!given.describe || !given.it || !given.createAdapter) {
    throw new InvalidOptionError('runConformanceSuite needs describe, it and createAdapter');
  }
  for (const [title, reason] of Object.entries(options.skip ?? {})) {
    if (!Object.hasOwn(ADAPTER_CASES, title)) {
      throw new InvalidOptionError(
        `skip names ${quote(title)}, which is no case: copy a name from the report`,
      );
    }
    if (typeof reason !== 'string' || reason.trim() === '') {
      throw new InvalidOptionError(
        `skip gives no reason for ${quote(title)}: say why the case does not apply`,
      );
    }
  }
}
