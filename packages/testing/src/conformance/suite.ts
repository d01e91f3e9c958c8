import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import {
  aFunction,
  aListOf,
  aText,
  backendOf,
  expecting,
  InvalidOptionError,
  isRecord,
  oneOf,
  quote,
  readOptions,
  type Store,
} from '@tierfall/core';
import type { Cases, TestedAdapter } from './case.ts';
import { KEY_CASES } from './keys.ts';
import { LIFECYCLE_CASES } from './lifecycle.ts';
import { BROADCAST_CASES } from './store/broadcast.ts';
import { DRIVER_CASES, ENTRY_CASES, LIST_CASES } from './store/entries.ts';
import { HISTORY_CASES } from './store/history.ts';
import { LEASE_CASES } from './store/leases.ts';
import { LEDGER_CASES } from './store/ledger.ts';
import { pairOf, type StoreCases } from './store/pair.ts';
import { TTL_CASES } from './ttls.ts';
import { VALUE_CASES } from './values.ts';

/** Defines one test, as a runner's `it` does. */
export type DefineTest = (name: string, test: () => Promise<void>) => unknown;

/** What a store may offer beyond reads and writes. */
export type Capability = 'list' | 'leases' | 'ledger' | 'broadcast' | 'history';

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
  /**
   * For an adapter from `defineStore`: what its store offers. The store is then tested too, and each of these. Such a case
   * makes two adapters, which must reach the same server with the same prefix.
   */
  capabilities?: readonly Capability[] | undefined;
  /** The cases to leave out, each by its name and with the reason. */
  skip?: Record<string, string> | undefined;
}

const STORE_CASES = { ...ENTRY_CASES, ...DRIVER_CASES };
const CAPABILITY_CASES: Record<Capability, StoreCases> = {
  list: LIST_CASES,
  leases: LEASE_CASES,
  ledger: LEDGER_CASES,
  broadcast: BROADCAST_CASES,
  history: HISTORY_CASES,
};
const someCapabilities = aListOf(oneOf(...Object.keys(CAPABILITY_CASES)));

const CHECKS = {
  capabilities: (value: unknown, name: string) =>
    Array.isArray(value) && value.length === 0 ? [] : someCapabilities(value, name),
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
  const { describe, it, createAdapter, name = 'the adapter', capabilities, skip = {} } = options;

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

  function defineOnStores(subject: string, cases: StoreCases, capability?: Capability): void {
    describe(subject, () => {
      for (const [title, run] of Object.entries(cases)) {
        define(title, async (adapter, key) => {
          const other = await createAdapter();
          try {
            await run(pairOf(storeOf(adapter, capability), storeOf(other, capability), key));
          } finally {
            await other.close();
          }
        });
      }
    });
  }

  if (capabilities) defineOnStores(`the store of ${name}`, STORE_CASES);
  for (const one of new Set(capabilities))
    defineOnStores(`the ${one} of ${name}`, CAPABILITY_CASES[one], one);
}

function storeOf(adapter: TestedAdapter, capability: Capability | undefined): Store {
  const store = backendOf(adapter)?.store;
  assert.ok(store, 'the adapter has no store: make its class with defineStore, or leave out capabilities');
  assert.ok(
    !capability || store[capability],
    `the store has no ${capability}: take that out of capabilities`,
  );
  return store;
}

function checkOptions(options: ConformanceOptions): void {
  const given = readOptions('runConformanceSuite', options, CHECKS);
  if (!given.describe || !given.it || !given.createAdapter) {
    throw new InvalidOptionError('runConformanceSuite needs describe, it and createAdapter');
  }
  for (const [title, reason] of Object.entries(options.skip ?? {})) {
    if (
      ![ADAPTER_CASES, STORE_CASES, ...Object.values(CAPABILITY_CASES)].some((cases) =>
        Object.hasOwn(cases, title),
      )
    ) {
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
