import { cacheLife, cacheTag, updateTag } from 'next/cache';
import type { ReactNode } from 'react';
import { readPrice, writePrice } from '../../../database';

export function generateStaticParams(): { id: string }[] {
  return [{ id: 'tea' }];
}

async function describe(id: string): Promise<string> {
  'use cache';
  cacheTag(`product:${id}`);
  cacheLife('max');
  return `${id} costs ${await readPrice(id)}, read at ${new Date().toISOString()}`;
}

async function changePrice(form: FormData): Promise<void> {
  'use server';
  const id = String(form.get('id'));
  await writePrice(id, Number(form.get('price')));
  updateTag(`product:${id}`);
}

export default async function Product({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return (
    <form action={changePrice}>
      <p>{await describe(id)}</p>
      <input name="id" type="hidden" value={id} />
      <input name="price" type="number" aria-label="New price" required />
      <button type="submit">Change</button>
    </form>
  );
}
