import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';

/** Every name here is a promise to users: removing one breaks them. */
const PUBLIC = {
  '.': {
    values: [
      'CacheError',
      'ClosedError',
      'InvalidKeyError',
      'InvalidOptionError',
      'InvalidSubAdaptersError',
      'InvalidTTLError',
      'InvalidValueError',
      'MemoryAdapter',
      'MultiCacheAdapter',
      'MultiCacheError',
      'MultiCacheSessionAdapter',
      'MultiCacheWarning',
      'TTL_EXPIRED',
      'TierError',
      'createCodec',
      'isWarning',
      'parseDuration',
    ],
    types: [
      'AdapterOptions',
      'CacheAdapter',
      'CacheOperations',
      'CacheSessionAdapter',
      'CacheView',
      'Codec',
      'CodecOptions',
      'CodecType',
      'Duration',
      'LoadOptions',
      'Loader',
      'Lookup',
      'MemoryAdapterOptions',
      'MultiCacheAdapterOptions',
      'ReadOptions',
      'SessionOptions',
      'SetEntry',
      'SetOptions',
      'TierAdapter',
      'TierFailure',
      'TierHealth',
      'TierSession',
      'TierState',
      'TierStateChange',
      'WarningHandler',
      'WriteResult',
    ],
  },
  './redis': { values: ['RedisAdapter'], types: ['RedisAdapterOptions'] },
  './memcached': { values: ['MemcachedAdapter'], types: ['MemcachedAdapterOptions'] },
  './testing': {
    values: ['FaultyAdapter', 'runConformanceSuite'],
    types: ['ConformanceOptions', 'FaultyAdapterOptions', 'RecordedCall'],
  },
  './sentry': { values: ['sentryReporter'], types: ['SentryReporter', 'SentryReporterOptions'] },
  './otel': { values: ['instrument'], types: ['InstrumentOptions'] },
  './keyv': { values: ['KeyvTierfall'], types: ['KeyvTierfallOptions'] },
  './express-session': { values: ['TierfallStore'], types: ['TierfallStoreOptions'] },
};

const ROOT = join(import.meta.dirname, '..');
const { exports: entries } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

it('the package has these entry points and no other', () => {
  expect(Object.keys(entries).sort()).toEqual([...Object.keys(PUBLIC), './package.json'].sort());
});

describe.each([
  ['import', (file: string) => import(file)],
  ['require', createRequire(import.meta.url)],
])('through %s', (condition, load) => {
  const fileOf = (entry: string) => join(ROOT, entries[entry][condition]);
  const declarationsOf = (entry: string) => fileOf(entry).replace(/\.(c?)js$/, '.d.$1ts');
  let program: ts.Program;
  beforeAll(() => {
    const options = { module: ts.ModuleKind.NodeNext, noLib: true, noResolve: true, types: [] };
    program = ts.createProgram(Object.keys(PUBLIC).map(declarationsOf), options);
  });

  it.each(Object.entries(PUBLIC))(
    '%s exports its public names and no other',
    async (entry, { values, types }) => {
      const checker = program.getTypeChecker();
      const module = checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(entry)));
      const declared = checker.getExportsOfModule(module).map(({ name }) => name);

      expect(Object.keys(await load(fileOf(entry))).sort()).toEqual(values.toSorted());
      expect(declared.sort()).toEqual([...values, ...types].sort());
    },
  );
});
