import type { Result, Score } from './race.ts';

export function formatFigure(figure: number): string {
  return Number(figure.toPrecision(3)).toLocaleString('en-US');
}

/** Cut off and not rounded, so that a near miss does not look like its target. */
export function formatRatio(ratio: number): string {
  const digits = ratio < 10 ? 2 : 1;
  return `${(Math.floor(ratio * 10 ** digits) / 10 ** digits).toFixed(digits)}x`;
}

function formatWait({ p99 }: Score): string {
  if (p99 === undefined) return '';
  return p99 < 1 ? `${formatFigure(1000 * p99)} µs` : `${formatFigure(p99)} ms`;
}

/** Whether the case has met its target. It is for the terminal, and not for the manual. */
export function verdictOf({ case: { target, load }, ratio }: Result): string {
  if (target === undefined) return '';
  const isHeap = load.measure === 'heap';
  const isMet = isHeap ? ratio <= target : ratio >= target;
  return ` (target ${isHeap ? 'at most ' : ''}${target}x: ${isMet ? 'met' : 'missed'})`;
}

/** One row for each case. */
export function ratioTable(results: Result[]): string {
  const rows = results.map((result) => {
    const { ours, best, ratio } = result;
    const unit = result.case.load.measure === 'heap' ? ' bytes' : '/s';
    const [our, their] = [ours, best].map(({ figure }) => formatFigure(figure) + unit);
    return [result.case.title, `${our}`, `${best.label}: ${their}`, formatRatio(ratio)];
  });
  return table(['case', 'Tierfall', 'compared with', 'ratio'], rows);
}

/** As `ratioTable`, in short, for the README. */
export function headlineTable(results: Result[]): string {
  const rows = results.map(({ case: { title }, best, ratio }) => [title, formatRatio(ratio), best.label]);
  return table(['calls a second', 'Tierfall', 'against'], rows);
}

/** One row for each contender in each timed case. */
export function scoreTable(results: Result[]): string {
  const rows = results
    .filter((result) => result.case.load.measure !== 'heap')
    .flatMap(({ case: { title }, scores }) =>
      scores.map((score, index) => [
        index ? '' : title,
        score.label,
        formatFigure(score.figure),
        formatWait(score),
      ]),
    );
  return table(['case', 'contender', 'calls/s', 'p99'], rows);
}

/** Markdown, padded so that it also reads well on a terminal. */
export function table(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`;
  return [head, rule, ...rows].map(line).join('\n');
}
