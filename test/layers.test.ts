import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const PACKAGES = join(import.meta.dirname, '../packages');

/** From the top down. A file may import from its own layer and from those below, types included. */
const LAYERS = {
  multicache: [
    'index.ts',
    'operator',
    'api',
    'engine.ts',
    'atomic',
    'load',
    'tags',
    'read',
    'write',
    'sync',
    'repair',
    'tiers',
    'call',
  ],
  core: ['index.ts', 'store', 'health', 'codec', 'api', 'util'],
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
  const source = join(PACKAGES, name, 'src');
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  const read = (file) => readFileSync(join(source, file), 'utf8');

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

it('the files that load import each other in no circle', () => {
  const folder = join(PACKAGES, 'multicache/src/load');
  const neighboursOf = (file) =>
    importsOf(readFileSync(join(folder, file), 'utf8')).flatMap((name) => /^\.\/(.+)/.exec(name)?.[1] ?? []);
  const circlesFrom = (path) =>
    neighboursOf(path.at(-1)).flatMap((file) =>
      path.includes(file) ? [[...path, file]] : circlesFrom([...path, file]),
    );
  expect(neighboursOf('loads.ts')).toContain('loop.ts');
  expect(circlesFrom(['loads.ts'])).toEqual([]);
});

it('an import that runs upwards is found, though it is only of a type', () => {
  const text =
    "import type { A } from '../read/a.ts';\nimport { b } from '../call/b.ts';\nimport { c } from './c.ts';";
  expect(upwardImports(LAYERS.multicache, join('tiers', 'tier.ts'), text)).toEqual([
    expect.stringContaining('imports ../read/a.ts'),
  ]);
});
