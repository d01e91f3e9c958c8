import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const PACKAGES = join(import.meta.dirname, '../../packages');

/** From the top down. A file may import from its own layer and from those below, types included. */
const LAYERS = {
  multicache: [
    'index.ts',
    'operator',
    'api',
    'engine.ts',
    'verify',
    'atomic',
    'load',
    'tags',
    'read',
    'write',
    'holds',
    'sync',
    'health',
    'bypass',
    'stats',
    'repair',
    'third-party',
    'tiers',
    'call',
  ],
  redis: [
    'index.ts',
    'redis-adapter.ts',
    'redis-store.ts',
    'recovery',
    'pubsub',
    'commands',
    'topology',
    'connection',
    'auth',
    'config',
    'ioredis',
  ],
  core: ['index.ts', 'adapter', 'kit', 'port', 'format', 'codec', 'api', 'util'],
};

const layerOf = (file) => file.split(sep)[0];

function importsOf(text) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
}

function upwardImports(layers, file, text) {
  const ours = importsOf(text).filter((name) => name.startsWith('.'));
  return ours
    .filter((name) => layers.indexOf(layerOf(join(dirname(file), name))) < layers.indexOf(layerOf(file)))
    .map((name) => `${file} imports ${name}`);
}

describe.each(Object.entries(LAYERS))('in %s', (name, layers) => {
  const texts = new Map(sourcesOf(name));
  const [files, read] = [[...texts.keys()], (file) => texts.get(file)];

  it('every file lies in a layer', () => {
    expect(new Set(files.map(layerOf))).toEqual(new Set(layers));
  });

  it('imports run down the layers', () => {
    expect(files.flatMap((file) => upwardImports(layers, file, read(file)))).toEqual([]);
  });

  it('no package of ours is imported but core', () => {
    const ours = files.flatMap((file) => importsOf(read(file))).filter((one) => one.startsWith('@tierfall/'));
    expect([...new Set(ours)]).toEqual(name === 'core' ? [] : ['@tierfall/core']);
  });
});

it.each(['postgres', 'sqlite', 'mongodb'])('%s takes only public names from core', (name) => {
  const named = (text, pattern) =>
    [...text.matchAll(pattern)].flatMap(([, list]) => list.match(/\b[A-Za-z]\w+/g));
  const entries = ['index', 'store'].map((entry) =>
    readFileSync(join(PACKAGES, `../src/${entry}.ts`), 'utf8'),
  );
  const exported = new Set(named(entries.join(), /export (?:type )?{([^}]+)}/g));
  const imported = sourcesOf(name).flatMap(([, text]) => named(text, /{([^}]+)} from '@tierfall\/\w+'/g));

  expect(imported).toContain('casStore');
  expect(imported.filter((one) => !exported.has(one))).toEqual([]);
});

/** The files that lie on a circle of imports, or lead to one. */
function filesOnCircles(imports) {
  const left = new Map(imports);
  for (let size = 0; size !== left.size; ) {
    size = left.size;
    for (const [file, names] of left) if (!names.some((name) => left.has(name))) left.delete(file);
  }
  return [...left.keys()];
}

function sourcesOf(name) {
  const source = join(PACKAGES, name, 'src');
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  return files.map((file) => [file, readFileSync(join(source, file), 'utf8')]);
}

it.each(readdirSync(PACKAGES))(
  'in %s, no files import each other in a circle, not even for types',
  (name) => {
    const imports = sourcesOf(name).map(([file, text]) => [
      file,
      importsOf(text).map((one) => join(dirname(file), one)),
    ]);

    expect(imports.length).toBeGreaterThan(2);
    expect(filesOnCircles(imports)).toEqual([]);
  },
);

it('a circle is found', () => {
  expect(filesOnCircles(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['a'], d: [] }))).toEqual([
    'a',
    'b',
    'c',
  ]);
});

it.each(['core', 'multicache'])('no name in %s stands for a backend', (name) => {
  const namesIn = (text) => {
    const names = [];
    const visit = (node) =>
      ts.isMemberName(node) ? void names.push(node.text) : ts.forEachChild(node, visit);
    visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest));
    return names;
  };
  const names = sourcesOf(name).flatMap(([, text]) => namesIn(text));

  expect(names).toContain('broadcast');
  expect(names.filter((one) => /redis|memcached/i.test(one))).toEqual([]);
});

it('an import that runs upwards is found, though it is only of a type', () => {
  const text =
    "import type { A } from '../read/a.ts';\nimport { b } from '../call/b.ts';\nimport { c } from './c.ts';";
  expect(upwardImports(LAYERS.multicache, join('tiers', 'tier.ts'), text)).toEqual([
    expect.stringContaining('imports ../read/a.ts'),
  ]);
});
