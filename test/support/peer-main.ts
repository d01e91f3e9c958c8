// The program of a Peer.
import { runInThisContext } from 'node:vm';
import { layeredCache } from './layered.ts';

const cache = layeredCache(JSON.parse(process.argv[2] as string));
const notes = {};

process.on('message', async ({ id, task, input }: { id: number; task: string; input: unknown }) => {
  try {
    process.send?.({ id, result: await runInThisContext(`(${task})`)(cache, input, notes) });
  } catch (error) {
    process.send?.({ id, error });
  }
});
process.on('disconnect', () => process.exit());
