import * as cache from 'next/cache';
import { show } from '../../show';

// Next.js 15 has only the second.
const { cacheTag = cache.unstable_cacheTag } = { ...cache };

async function read(id) {
  'use cache';
  cacheTag(id);
  return (await fetch(`${process.env.ORIGIN}/${id}`, { cache: 'no-store' })).text();
}

export default async function Page({ searchParams }) {
  return show(await read((await searchParams).id));
}
