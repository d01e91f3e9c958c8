interface CodeBlock {
  /** The line of the page on which the code starts, from 1. */
  readonly line: number;
  readonly code: string;
}

const FENCED = /^( *)(`{3,})(.*)\n([\s\S]*?)^\1\2$/gm;

/** The page's blocks of TypeScript. */
export function tsBlocksOf(page: string): CodeBlock[] {
  return [...page.matchAll(FENCED)]
    .filter((match) => /^(ts|typescript)\b/.test(match[3] ?? ''))
    .map((match) => ({ line: page.slice(0, match.index).split('\n').length + 1, code: match[4] ?? '' }));
}

/** The targets of the page's links and images, but for those with a scheme. */
export function relativeLinksOf(page: string): string[] {
  const prose = page.replace(FENCED, '').replace(/`[^`\n]*`/g, '');
  const targets = prose.match(/(?<=\]\(|^\[[^\]]+\]: +|\b(?:src|href)=")[^\s)"]+/gm) ?? [];
  return targets.filter((target) => !/^[a-z]+:/i.test(target));
}

/** The anchors that GitHub gives the page's headings. */
export function anchorsOf(page: string): string[] {
  const headings = page.replace(FENCED, '').match(/(?<=^#+ ).+/gm) ?? [];
  const slugs = headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}
