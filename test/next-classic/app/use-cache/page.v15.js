import { unstable_cacheTag as cacheTag } from 'next/cache';
import { show } from '../../show';

async function read(id) {
  'use cache';
  cacheTag(id);
  return (await fetch(`${process.env.ORIGIN}/${id}`, { cache: 'no-store' })).text();
}

export default async function Page({ searchParams }) {
  return show(await read((await searchParams).id));
}
