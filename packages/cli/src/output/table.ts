/** Lines up rows in columns. `right` tells which of them are aligned to the right. */
export function table(rows: string[][], right: (column: number) => boolean = () => false): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  const pad = (cell: string, at: number, row: string[]): string => {
    if (right(at)) return cell.padStart(widths[at] ?? 0);
    return at === row.length - 1 ? cell : cell.padEnd(widths[at] ?? 0);
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
