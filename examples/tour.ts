// A tour of Tierfall, which `npm start` runs: a layered read, an outage, and the recovery.
import { setTimeout as sleep } from 'node:timers/promises';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { setStage } from './tour-stage.ts';

const stage = await setStage();
const memory = new MemoryAdapter();
const cache = new MultiCacheAdapter([memory, stage.primary, stage.standby], { warnings: true });

async function read(key: string): Promise<void> {
  const { hit, value, tier, warning } = await cache.lookup(key);
  console.log(`   get ${key}: ${hit ? `${JSON.stringify(value)}, from ${tier}` : 'a miss'}`);
  if (warning) console.log(`   warning: ${warning.message}`);
}

function showHealth(): void {
  const tiers = cache.health().map(({ name, state, debts }) => `${name} is ${state} (debts: ${debts})`);
  console.log(`   ${tiers.join(', ')}`);
}

try {
  console.log(`Three tiers: memory, primary and standby. ${stage.description}`);

  console.log('\n1. A write goes to every tier. A read stops at the first that has the key.');
  await cache.set('greeting', 'hello', '10m');
  await cache.set('coupon', 'HALF-PRICE', '10m');
  await read('greeting');

  console.log('\n2. Memory loses the key. The primary answers, and memory is backfilled.');
  await memory.delete('greeting');
  await read('greeting');
  await read('greeting');

  console.log('\n3. The primary stops, and memory loses the key again. The read falls back, with a warning.');
  stage.stopPrimary();
  await memory.delete('greeting');
  await read('greeting');

  console.log('\n4. The coupon is deleted in the outage. The primary misses that, which leaves a debt.');
  await cache.delete('coupon');
  showHealth();

  console.log('\n5. The primary returns, with the old coupon still in it. Repair pays the debt.');
  stage.resumePrimary();
  while (cache.health().some(({ state }) => state !== 'up')) await sleep(10);
  showHealth();

  console.log('\n6. The coupon stays deleted, and the primary serves again.');
  await read('coupon');
  await memory.delete('greeting');
  await read('greeting');
} finally {
  await cache.close();
  await stage.close();
}
