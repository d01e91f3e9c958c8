// The program of the Network: it holds the proxies, and does nothing else.
import { FaultyProxy } from '../support/proxy.ts';
import type { Order } from './network.ts';

const ports: number[] = JSON.parse(process.argv[2] as string);
const proxies = await Promise.all(ports.map((port) => FaultyProxy.before({ port })));

process.on('message', ({ links, action, ms }: Order) => {
  for (const link of links) proxies[link]?.[action](ms);
  process.send?.('done');
});
process.on('disconnect', () => process.exit());
process.send?.(proxies.map(({ url }) => url));
