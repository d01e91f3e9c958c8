import { beforeEach, expect, test } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { tierfall, tiersOn } from '../test-host.ts';

const primary = forAllTests(() => startRedis());
const standby = forAllTests(() => startRedis());
beforeEach(async () => void (await Promise.all([primary().send('flushall'), standby().send('flushall')])));

/** Leaves the primary cut off, with three debts and an old value. */
async function outage() {
  const proxy = owned(await FaultyProxy.before(primary()));
  const cli = (...args) => tierfall([...args, ...tiersOn(proxy, standby())]);
  await cli('set', 'key:0', '1');
  proxy.cut();
  await cli('delete', ...someKeys(3));
  return { proxy, cli };
}

test('status shows a table of the tiers', async () => {
  const { code, stdout } = await tierfall(['status', ...tiersOn(primary(), standby())]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^TIER +STATE +LATENCY +DEBTS +PAID\nprimary +up +[\d.]+ ms +0 +0\nstandby +up/);
});

test('the latency is that of a round trip to the tier', async () => {
  const proxy = owned(await FaultyProxy.before(primary()));
  proxy.delay(10);
  const { stdout } = await tierfall(['status', '--json', ...tiersOn(proxy)]);
  expect(JSON.parse(stdout).tiers[0].latency).toBeGreaterThan(15);
});

test('status shows what a tier that is down owes, and once it is back what it paid', async () => {
  const { proxy, cli } = await outage();
  const during = await cli('status', '--json');
  expect(during.code).toBe(4);
  expect(JSON.parse(during.stdout).tiers).toMatchObject([
    { state: 'down', latency: null, debts: 3, paid: 0, error: { code: 'UNREACHABLE' } },
    { state: 'up', debts: 0 },
  ]);
  proxy.heal();
  const after = await cli('status', '--json');
  expect([after.code, JSON.parse(after.stdout).tiers[0]]).toMatchObject([
    0,
    { state: 'up', debts: 0, paid: 3 },
  ]);
});

test('status fails when no tier answers', async () => {
  const { proxy } = await outage();
  expect(await tierfall(['status', ...tiersOn(proxy)])).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('down'),
  });
});

test('repair is partial while a tier is down, and keeps its debts', async () => {
  const { cli } = await outage();
  expect(await cli('repair')).toMatchObject({ code: 4, stderr: expect.stringContaining('not complete') });
  expect(await standby().send('hlen', 'tierfall:~debts:primary')).toBe(3);
});

test('repair --wait pays the debts when the tier returns', async () => {
  const { proxy, cli } = await outage();
  const looks = await standby().count('hscan');
  const repairing = cli('repair', '--wait', '20s');
  await until(async () => (await standby().count('hscan')) > looks);
  proxy.heal();
  expect((await repairing).code).toBe(0);
  expect([await primary().size(), await standby().size()]).toEqual([0, 0]);
});
