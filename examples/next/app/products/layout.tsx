import { cacheLife, cacheTag } from 'next/cache';
import type { ReactNode } from 'react';
import { readPrice } from '../../database';

async function shipping(): Promise<string> {
  'use cache';
  cacheTag('shipping');
  cacheLife('max');
  return `Shipping is ${await readPrice('shipping')}`;
}

export default async function Products({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <main>
      {children}
      <footer>{await shipping()}</footer>
    </main>
  );
}
