// The program of the Network: it holds the proxies, and does nothing else.
import { FaultyProxy } from '../support/proxy.ts';
import type { Order } from './network.ts';

/** What `delay` adds each way. The other actions take no argument. */
const DELAY_MS = 20;

const ports: number[] = JSON.parse(process.argv[2] as string);
const proxies = await Promise.all(ports.map((port) => FaultyProxy.before({ port })));

process.on('message', ({ links, action }: Order) => {
  for (const link of links) proxies[link]?.[action](DELAY_MS);
  process.send?.('done');
});
process.on('disconnect', () => process.exit());
process.send?.(proxies.map(({ url }) => url));
