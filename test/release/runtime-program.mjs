// Runs on each runtime, on the built package. It must end by itself.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import process from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';
import { createCodec, MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { MemcachedAdapter } from 'tierfall/memcached';
import { RedisAdapter } from 'tierfall/redis';
import { SqliteAdapter } from 'tierfall/sqlite';

const [primary = '', standby = '', memcached = '', entryPoints = '', path = ''] = process.argv.slice(2);
const codec = createCodec({ compression: true, encryption: { keys: [new Uint8Array(32).fill(7)] } });

function open() {
  const tiers = [
    new MemoryAdapter(),
    new RedisAdapter({ name: 'primary', url: primary }),
    new RedisAdapter({ name: 'standby', url: standby }),
    new MemcachedAdapter({ name: 'memcached', servers: [memcached], codec }),
  ];
  return new MultiCacheAdapter(tiers, { warnings: true });
}

/** @param {() => unknown} condition */
async function until(condition) {
  for (const end = Date.now() + 10_000; !(await condition()); await sleep(5))
    assert(Date.now() < end, `${condition}`);
}

for (const name of entryPoints.split(',')) await import(name);
const [one, other] = [open(), open()];

// Values, on every tier.
const value = { at: new Date(0), ids: new Map([[1n, new Uint8Array([0, 255])]]), text: 'tea '.repeat(1000) };
assert.equal((await one.set('value', value, { tags: ['all'] })).warning, undefined);
assert.deepEqual(await other.get('value'), value);
const alone = new MemcachedAdapter({ servers: [memcached], codec });
await one.set('plain', value);
assert.deepEqual(await alone.get('plain'), value);
await alone.close();

// One cache hears the other.
await one.deleteByTag('all');
await until(async () => !(await other.has('value')));

// One load, and one count each.
let loads = 0;
await Promise.all([one, other].map((cache) => cache.getOrSet('loaded', () => sleep(50, ++loads))));
assert.equal(loads, 1);
const counts = await Promise.all([one, other, one].map((cache) => cache.increment('count')));
assert.deepEqual(counts.map((count) => count.value).sort(), [1, 2, 3]);

// A delete while the primary hangs.
await one.set('price', 10);
const socket = connect(Number(new URL(primary).port), '127.0.0.1');
socket.write('CLIENT PAUSE 1500 ALL\r\n');
await once(socket, 'data');
socket.destroy();
assert.equal((await one.delete('price')).warning?.failures[0]?.tier, 'primary');
await until(() => one.health().every(({ state }) => state === 'up'));
const later = open();
assert.deepEqual(await Promise.all([one, other, later].map((cache) => cache.has('price'))), [
  false,
  false,
  false,
]);

await Promise.all([one, other, later].map((cache) => cache.close()));

// A file, through `node:sqlite`.
if (path) {
  const onFile = () =>
    new MultiCacheAdapter([new MemoryAdapter(), new SqliteAdapter({ path, timeout: '10s' })]);
  const [writer, reader] = [onFile(), onFile()];
  await writer.set('a\0b', value, { tags: ['all'] });
  assert.deepEqual(await reader.get('a\0b'), value);
  await writer.clear();
  await until(async () => !(await reader.has('a\0b')));
  await Promise.all([writer.close(), reader.close()]);
}
console.log('passed');
