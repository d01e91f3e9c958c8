import type { Result } from './race.ts';
import { formatFigure } from './report.ts';

const [WIDTH, BARS_AT, LONGEST_BAR, LINE] = [720, 150, 470, 22];

/** A panel of bars for each case, without the bare libraries. */
export function drawChart(results: Result[]): string {
  const parts: string[] = [];
  let y = 8;
  for (const { case: one, scores, ours } of results) {
    y += LINE;
    parts.push(`<text x="16" y="${y}" font-weight="bold">${one.title} (calls per second)</text>`);
    const shown = scores.slice(0, 1 + one.rivals.length);
    const most = Math.max(...shown.map(({ figure }) => figure));
    for (const score of shown) {
      y += LINE;
      const length = Math.max(1, Math.round((LONGEST_BAR * score.figure) / most));
      const colour = score === ours ? '#0969da' : '#afb8c1';
      parts.push(
        `<text x="${BARS_AT - 8}" y="${y}" text-anchor="end">${score.label}</text>`,
        `<rect x="${BARS_AT}" y="${y - 13}" width="${length}" height="16" fill="${colour}"/>`,
        `<text x="${BARS_AT + length + 8}" y="${y}">${formatFigure(score.figure)}</text>`,
      );
    }
    y += LINE / 2;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 8}" width="${WIDTH}" font-family="sans-serif" font-size="13">`,
    '<title>Tierfall beside its peers</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
