import { Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { COMMANDS } from './commands/index.ts';
import { tierfall, tiersOn } from './test-host.ts';

const redis = forAllTests(() => startRedis());

describe('help', () => {
  test('the general help lists every command and the exit codes', async () => {
    const { code, stdout } = await tierfall(['--help']);
    expect(code).toBe(0);
    for (const { name } of COMMANDS) expect(stdout).toContain(`\n  ${name} `);
    expect(stdout).toContain('4 partial failure');
  });

  test("a command's help needs no tier, and shows only that command's options", async () => {
    const { stdout } = await tierfall(['set', '--help']);
    expect(stdout).toMatch(/^Usage: tierfall set KEY \[JSON\].*--ttl TIME/s);
    expect(stdout).not.toContain('--yes');
    expect((await tierfall(['help', 'set'])).stdout).toBe(stdout);
  });

  test('--version prints the version alone', async () => {
    expect(await tierfall(['--version'])).toEqual({ code: 0, stdout: '1.2.3\n', stderr: '' });
  });
});

describe('a wrong command line', () => {
  test.each([
    ['', 'no command was given'],
    ['fetch', '"fetch" is no command'],
    ['get', 'too few arguments: write tierfall get KEY'],
    ['get a b', 'too many arguments'],
    ['get a --ttl 5s', 'get takes no --ttl'],
    ['get a --colour', '"--colour" is no option'],
    ['set a -5', 'put -- before'],
    ['get a --namespace --prefix', '--namespace has no value'],
    ['get a --namespace=', '--namespace has no value'],
    ['get a --prefix a --prefix b', '--prefix is repeated'],
    ['clear --yes=no', '--yes takes no value'],
    ['set a 1 --ttl 60', '--ttl 60 has no unit: write 60s or 60ms'],
    ['set a 1 --ttl 0s', 'must be above zero'],
    ['set a 1 --file b', 'both a value and --file'],
    ['set a --file missing.json', '"missing.json" cannot be read: ENOENT'],
    ['get a --config cache.js', '--tier cannot go with --config'],
  ])('"%s" is refused with what would be right', async (line, message) => {
    const ran = await tierfall([...tiersOn(redis()), ...line.split(' ').filter(Boolean)]);
    expect(ran).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('there is no default server', async () => {
    expect(await tierfall(['status'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no tier was given'),
    });
  });

  test('with --json, the error is a JSON object on standard output', async () => {
    const { code, stdout, stderr } = await tierfall(['--colour', '--json']);
    expect([code, stderr]).toEqual([2, '']);
    expect(JSON.parse(stdout)).toEqual({ error: { code: 'INVALID_USAGE', message: expect.any(String) } });
  });

  test('a message never holds a control character', async () => {
    const { stderr } = await tierfall(['\x1b[2J\x9b\u202e']);
    expect(stderr).toMatch(/^[ -~]+\n$/);
  });
});

test('no output holds a password, wherever its URL is put', async () => {
  const url = `redis://someone:hunter2${'x'.repeat(60)}@${redis().address}`;
  const lines = [
    ['status', '--tier', url],
    ['get', 'a', '--tier', `${url}/db`],
    ['get', 'a', '--tier', url.replace('redis', 'http')],
    ['get', 'a', '--tier', url.replace('redis://', '')],
    ['get', 'a', '--tier', `${redis().url}?password=hunter2`],
    [url],
    ['get', 'a', `--tiers=${url}`],
    ['get', 'a', '--config', url],
    ['set', 'a', '--file', url, ...tiersOn(redis())],
    ['set', 'a', '1', '--ttl', url, ...tiersOn(redis())],
    ['copy', url, url, ...tiersOn(redis())],
  ];
  for (const line of lines.flatMap((one) => [one, [...one, '--json']])) {
    const { code, stdout, stderr } = await tierfall(line);
    expect(code).not.toBe(0);
    expect(stdout + stderr).not.toContain('hunter2');
  }
});

test('a result that cannot be written is a failure', async () => {
  const full = Object.assign(new Error('no space left'), { code: 'ENOSPC' });
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done(full) });
  expect(await tierfall(['--version', '--json'], { stdout })).toMatchObject({
    code: 3,
    stderr: 'tierfall: the output is cut short: no space left\n',
  });
});
