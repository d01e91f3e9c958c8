import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import { anchorsOf, relativeLinksOf, tsBlocksOf } from '#support/markdown';

const ROOT = join(import.meta.dirname, '../..');
const DOCS = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CONTRIBUTING.md', 'examples/README.md', ...DOCS.map((name) => `docs/${name}`)];

/** A user's strict project. Blocks may also import what the examples and the integrations' tests do. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2024.d.ts', 'lib.esnext.disposable.d.ts'],
  module: ts.ModuleKind.NodeNext,
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
};
const IMPORTERS = [
  'examples',
  'examples/hub-store',
  'examples/nest',
  'examples/next',
  'packages/integrations',
].map((folder) => join(ROOT, folder, 'block.mts'));

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');

/** Returns a function that lists one page's type errors. Each block is a module of its own. */
function compile(pages: Record<string, string>): (page: string) => string[] {
  const blocks = Object.entries(pages).flatMap(([page, text]) =>
    tsBlocksOf(text).map((block) => ({ ...block, page, file: join(ROOT, `${page}.${block.line}.mts`) })),
  );
  const codeOf = (file: string) => blocks.find((block) => block.file === file)?.code;
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (file) => codeOf(file) ?? ts.sys.readFile(file);
  host.resolveModuleNameLiterals = (names, file, _, options, source) =>
    names.map((name) => {
      const mode = ts.getModeForUsageLocation(source, name, options);
      const results = (codeOf(file) === undefined ? [file] : IMPORTERS).map((importer) =>
        ts.resolveModuleName(name.text, importer, options, host, undefined, undefined, mode),
      );
      return results.find(({ resolvedModule }) => /ts$/.test(resolvedModule?.extension ?? '')) ?? results[0];
    });
  const program = ts.createProgram(
    blocks.map(({ file }) => file),
    OPTIONS,
    host,
  );

  function errorsIn({ page, line, file }): string[] {
    const source = program.getSourceFile(file);
    const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    return errors.map(({ start, messageText }) => {
      const at = line + source.getLineAndCharacterOfPosition(start).line;
      return `${page}:${at}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
  }
  return (page) => blocks.filter((block) => block.page === page).flatMap(errorsIn);
}

function brokenLinks(page: string, text: string): string[] {
  return relativeLinksOf(text).filter((link) => {
    const [path, anchor] = link.split('#').map(decodeURIComponent);
    const target = path ? join(dirname(page), path) : page;
    if (path && !existsSync(join(ROOT, target))) return true;
    return anchor && target.endsWith('.md') && !anchorsOf(path ? read(target) : text).includes(anchor);
  });
}

describe('examples', () => {
  const blocks = [
    "import { MemoryAdapter } from 'tierfall';\nconst cache = new MemoryAdapter({ maxEntries: 'many' });",
    'await cache.close();',
  ];
  const wrong = blocks.map((code) => `\`\`\`ts\n${code}\n\`\`\`\n`).join('');
  let errorsOf: (page: string) => string[];
  beforeAll(() => {
    errorsOf = compile({ ...Object.fromEntries(PAGES.map((page) => [page, read(page)])), 'wrong.md': wrong });
  });

  it.each(PAGES)('every block of TypeScript in %s type-checks by itself', (page) => {
    expect(errorsOf(page)).toEqual([]);
  });

  it('a wrong option is found, and so is a name from another block', () => {
    expect(errorsOf('wrong.md')).toEqual([
      expect.stringMatching(/^wrong.md:3: Type 'string' is not assignable/),
      expect.stringMatching(/^wrong.md:6: Cannot find name 'cache'/),
    ]);
  });
});

it('the complete store in the docs is the one that is tested, and has under 150 lines with its server', () => {
  const files = ['hub.ts', 'hub-adapter.ts'].map((file) => read(`examples/hub-store/${file}`));

  expect(
    tsBlocksOf(read('docs/writing-an-adapter.md'))
      .slice(0, 2)
      .map(({ code }) => code),
  ).toEqual(files);
  expect(files.join('').split('\n').length).toBeLessThan(150);
});

describe('links', () => {
  it.each(PAGES)('every relative link in %s leads to a file, and to its heading', (page) => {
    expect(brokenLinks(page, read(page))).toEqual([]);
  });

  it('a missing file and a missing heading are found', () => {
    const text =
      '# A `b()`\n[1](#a-b) [`2`](#c) [3](../LICENSE) ![4](none.svg) [5](../README.md#none) `[6](code)`';

    expect(brokenLinks('docs/wrong.md', text)).toEqual(['#c', 'none.svg', '../README.md#none']);
  });
});
