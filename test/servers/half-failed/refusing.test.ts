import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startCluster } from '#support/redis-groups';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const config = (name, value) => (server) => server.send('config', 'set', name, value);

async function failToSave(server) {
  rmSync(server.folder, { recursive: true });
  await server.send('config', 'set', 'save', '3600 1');
  await server.send('bgsave');
}

describe.each([
  ['too few replicas', /NOREPLICAS/, config('min-replicas-to-write', 1), config('min-replicas-to-write', 0)],
  ['a snapshot that failed', /MISCONF/, failToSave, config('save', '')],
  [
    'an ACL',
    /forbids.*\+unlink/,
    (server) => server.send('acl', 'setuser', 'default', '-unlink'),
    (server) => server.send('acl', 'setuser', 'default', '+unlink'),
  ],
])('a server that refuses deletes for %s', (_, reason, refuse, relent) => {
  it('is out in a process that only hits memory, which says why, and it returns with no old value', async () => {
    const { primary, open } = await twoRedis();
    const warnings = [];
    const [writer, reader] = [open(), open({}, { onWarning: (warning) => warnings.push(warning.message) })];
    await writer.set('key', 'old');
    await reader.get('key');
    await refuse(primary);
    await until(() => stateOf(reader, 'primary') === 'down' && warnings.length > 0);
    expect(warnings).toEqual([expect.stringMatching(reason)]);

    await writer.delete('key');
    await expect.poll(() => reader.get('key')).toBeUndefined();
    await relent(primary);
    await Promise.all([untilUp(writer), untilUp(reader)]);
    expect([await reader.get('key'), await primary.size()]).toEqual([undefined, 0]);
  });
});

it('a server that is out of memory stays in, as it takes deletes', async () => {
  const { primary, open } = await twoRedis();
  await primary.send('config', 'set', 'maxmemory', 1);
  const cache = open();
  await cache.set('key', 'value');
  const probes = await primary.count('unlink');
  await until(async () => (await primary.count('unlink')) > probes);
  expect(cache.health()[1]).toMatchObject({ state: 'up' });
});

it('a master of a cluster that refuses deletes is out alone, with a warning', async () => {
  const { masters, nodes } = owned(await startCluster());
  const warnings = [];
  const cache = owned(
    layeredCache({ redis: [{ cluster: nodes }] }, { onWarning: ({ message }) => warnings.push(message) }),
  );
  await cache.get('key');
  await masters[0].send('config', 'set', 'min-replicas-to-write', 1);
  await expect.poll(() => warnings).toEqual([expect.stringContaining('NOREPLICAS')]);
  expect(cache.health()[1]).toMatchObject({ state: 'up', error: { code: 'REFUSED' } });
});
