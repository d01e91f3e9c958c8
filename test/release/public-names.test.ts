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
      'AddResult',
      'Address',
      'CacheAdapter',
      'Bypass',
      'CacheEvents',
      'CacheStats',
      'Counts',
      'HotKey',
      'MismatchEvent',
      'NamespaceStats',
      'CacheOperations',
      'CacheSessionAdapter',
      'CacheView',
      'CloseOptions',
      'Codec',
      'CodecOptions',
      'CodecType',
      'CompressionOptions',
      'Duration',
      'EncryptionOptions',
      'HitEvent',
      'IncrementOptions',
      'IncrementResult',
      'LoadEvent',
      'LoadOptions',
      'Loader',
      'Lookup',
      'ManyLoader',
      'MemoizeOptions',
      'Memoized',
      'MemoryAdapterOptions',
      'MissEvent',
      'MultiCacheAdapterOptions',
      'MultiCacheSessionOptions',
      'Payload',
      'ReadOptions',
      'RemoteAdapterOptions',
      'Requirement',
      'RowId',
      'Schema',
      'SchemaResult',
      'SessionOptions',
      'SetEntry',
      'SetOptions',
      'StateListener',
      'Stored',
      'TierAdapter',
      'TierErrorCode',
      'TierFailure',
      'TierHealth',
      'TierList',
      'TierOperations',
      'TierSession',
      'TierState',
      'TierStateChange',
      'TypedView',
      'UpdateResult',
      'ValueOptions',
      'ViewOptions',
      'GetOrSetOptions',
      'QueueEvent',
      'SkipCause',
      'SkipEvent',
      'StaleCause',
      'StaleEvent',
      'WarningHandler',
      'WriteResult',
    ],
  },
  './redis': {
    values: ['RedisAdapter'],
    types: [
      'ClusterOptions',
      'NodeRedisClient',
      'RedisAdapterOptions',
      'RedisClient',
      'RedisCredentials',
      'SentinelOptions',
    ],
  },
  './memcached': { values: ['MemcachedAdapter'], types: ['MemcachedAdapterOptions', 'MemcachedClient'] },
  './postgres': {
    values: ['PostgresAdapter'],
    types: ['PostgresAdapterOptions', 'PostgresOptions', 'PostgresPool'],
  },
  './sqlite': { values: ['SqliteAdapter'], types: ['SqliteAdapterOptions', 'SqliteOptions'] },
  './mongodb': { values: ['MongoAdapter'], types: ['MongoAdapterOptions', 'MongoDBClient', 'MongoOptions'] },
  './store': {
    values: ['casStore', 'defineStore', 'loadPeer'],
    types: [
      'AdapterClass',
      'Awaitable',
      'Breaker',
      'Broadcast',
      'BroadcastListener',
      'Debt',
      'Driver',
      'Encoded',
      'Entry',
      'History',
      'Latency',
      'LeaseAnswer',
      'LeaseRequest',
      'Leases',
      'Ledger',
      'Mark',
      'NewEntry',
      'Origin',
      'Row',
      'RowWrite',
      'Store',
      'StoreAdapter',
      'StoreAdapterOptions',
      'StoreDefinition',
      'StoreSettings',
      'Subscription',
      'Tokens',
    ],
  },
  './testing': {
    values: ['FaultyAdapter', 'runConformanceSuite'],
    types: [
      'Capability',
      'ConformanceOptions',
      'DefineTest',
      'FaultyAdapterOptions',
      'Operation',
      'Operations',
      'RecordedCall',
      'TestedAdapter',
      'TestedSession',
    ],
  },
  './sentry': {
    values: ['sentryReporter'],
    types: ['SentryEventContext', 'SentryReporter', 'SentryReporterOptions', 'SentrySDK'],
  },
  './otel': { values: ['instrument'], types: ['InstrumentOptions'] },
  './keyv': { values: ['KeyvTierfall'], types: ['KeyvTierfallOptions'] },
  './express-session': { values: ['TierfallStore'], types: ['StoreCallback', 'TierfallStoreOptions'] },
  './next': {
    values: ['createCacheHandler', 'createUseCacheHandler'],
    types: ['NextCacheHandler', 'NextHandlerOptions', 'UseCacheEntry', 'UseCacheHandler'],
  },
  './nestjs': {
    values: ['Cached', 'Invalidate', 'TierfallModule'],
    types: [
      'AsyncMethodDecorator',
      'CachedOptions',
      'InvalidateOptions',
      'TierfallAsyncOptions',
      'TierfallDynamicModule',
    ],
  },
  './rate-limit': {
    values: ['RateLimitStore', 'ThrottlerStore'],
    types: ['RateLimitCount', 'RateLimitOptions', 'ThrottlerCount'],
  },
};

const ROOT = join(import.meta.dirname, '../..');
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

/** The declarations of all entry points, as a user's compiler sees them. */
function publicSymbols() {
  const files = Object.keys(PUBLIC).map((entry) => join(ROOT, entries[entry].import.replace(/js$/, 'd.ts')));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOurs = (symbol) =>
    !(symbol.flags & ts.SymbolFlags.TypeParameter) &&
    symbol.declarations?.[0].getSourceFile().fileName.startsWith(join(ROOT, 'dist'));
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map(resolved);

  return { checker, resolved, isOurs, exported };
}

it('every type of ours that a public signature names is exported', () => {
  const { checker, resolved, isOurs, exported } = publicSymbols();
  // A base needs no name of its own, but its members are public.
  const [reached, named] = [new Set(exported), new Set<ts.Symbol>()];
  function visit(node: ts.Node): void {
    if (ts.isTypeReferenceNode(node)) named.add(resolved(checker.getSymbolAtLocation(node.typeName)));
    if (ts.isExpressionWithTypeArguments(node))
      reached.add(resolved(checker.getSymbolAtLocation(node.expression)));
    ts.forEachChild(node, visit);
  }
  for (const symbol of reached) if (isOurs(symbol)) symbol.declarations.forEach(visit);

  const ours = [...named].filter(isOurs);
  expect(ours.map(({ name }) => name)).toContain('Schema');
  expect(ours.filter((symbol) => !exported.includes(symbol)).map(({ name }) => name)).toEqual([]);
});

it('every public name, method and option has a text to show on hover', () => {
  const { checker, isOurs, exported } = publicSymbols();
  const hasText = (documented) => documented.getDocumentationComment(checker).length > 0;
  const isErrorName = ({ name, parent }) => name === 'name' && /(Error|Warning)$/.test(parent.name);
  const isShown = (member) => isOurs(member) && !/^(__)?#/.test(member.name) && !isErrorName(member);

  const bare = [...new Set(exported)].flatMap((symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    // A type that only names a shape, as a union does, is explained as a whole.
    const members = symbol.flags & ts.SymbolFlags.TypeAlias ? [] : type.getProperties().filter(isShown);
    const overloadsOf = (member) =>
      member.flags & ts.SymbolFlags.Method ? checker.getTypeOfSymbol(member).getCallSignatures() : [];
    return [
      ...(hasText(symbol) ? [] : [symbol.name]),
      ...members
        .filter((member) => !hasText(member) || !overloadsOf(member).every(hasText))
        .map((member) => `${symbol.name}.${member.name}`),
    ];
  });
  expect(exported.length).toBeGreaterThan(50);
  expect([...new Set(bare)]).toEqual([]);
});
