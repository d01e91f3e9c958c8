import { unstable_cache } from 'next/cache';
import { fetchValue, show } from '../../show';

export default async function Page({ searchParams }) {
  const { id, memo } = await searchParams;
  const read = async () => (await fetch(`${process.env.ORIGIN}/${id}`)).text();
  return show(await (memo ? unstable_cache(read, [id], { tags: [id] })() : fetchValue(id)));
}
