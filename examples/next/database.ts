// Stands for a database that all instances share: one file for each price.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FOLDER = process.env.PRICES_FOLDER ?? join(tmpdir(), 'tierfall-prices');

function fileOf(id: string): string {
  return join(/* turbopackIgnore: true */ FOLDER, `${encodeURIComponent(id)}.price`);
}

export async function readPrice(id: string): Promise<number> {
  return Number(await readFile(/* turbopackIgnore: true */ fileOf(id), 'utf8').catch(() => 10));
}

export async function writePrice(id: string, price: number): Promise<void> {
  await mkdir(FOLDER, { recursive: true });
  await writeFile(fileOf(id), String(price));
}
