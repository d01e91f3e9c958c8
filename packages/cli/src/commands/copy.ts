import { type CopyCounts, copyEntries } from '@tierfall/multicache';
import { EXIT } from '../exit.ts';
import { Progress } from '../output/progress.ts';
import type { Command } from './command.ts';

export const copy: Command = {
  name: 'copy',
  operands: ['FROM', 'TO'],
  options: ['namespace'],
  summary: 'copy the entries of one tier to another',
  details: `Gives the tier named TO the entries that it lacks and FROM has, with their TTLs, tags and namespaces.
It keeps what TO holds already, and skips an entry that is owed, expires or changes meanwhile.
  tierfall copy old new --tier old=redis://cache-1 --tier new=redis://cache-2`,
  async run({ cache, operands, options, output }) {
    const [from, to] = operands as [string, string];
    const progress = new Progress(output);
    const onProgress = ({ total, copied, kept, skipped, failed }: CopyCounts): void =>
      progress.show(`copying: ${copied + kept + skipped + failed} of ${total} entries`);
    const plan = { from, to, namespaces: options.namespace ?? [], onProgress };
    const { counts, warning } = await copyEntries(cache, plan).finally(() => progress.end());

    if (warning) output.warn(warning);
    const { total, copied, kept, skipped, failed } = counts;
    return {
      text: `${total} entries: ${copied} copied, ${kept} kept, ${skipped} skipped, ${failed} failed`,
      data: { from, to, ...counts },
      code: warning ? EXIT.partial : EXIT.done,
    };
  },
};
