import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MemoryAdapter } from '@tierfall/memory';
import { describe, expect, it } from 'vitest';
import { type ConformanceOptions, runConformanceSuite } from './suite.ts';

const FALSY = 'null, 0, false and the empty string are hits';

/** Stands in for a test runner. */
function define(options: Partial<ConformanceOptions>) {
  const cases: { title: string; run(): Promise<void> }[] = [];
  const skipped: string[] = [];
  runConformanceSuite({
    describe: (_, body) => body(),
    it: Object.assign((title, run) => cases.push({ title, run }), { skip: (title) => skipped.push(title) }),
    createAdapter: () => new MemoryAdapter(),
    ...options,
  });
  return { cases, skipped };
}

async function failuresOf(createAdapter, skip?): Promise<string[]> {
  const { cases } = define({ createAdapter, skip });
  const results = await Promise.allSettled(cases.map(({ run }) => run()));
  return cases.filter((_, index) => results[index].status === 'rejected').map(({ title }) => title);
}

class IgnoresTTLs extends MemoryAdapter {
  override set(key, value) {
    return super.set(key, value, Infinity);
  }
}

class LosesFalsyValues extends MemoryAdapter {
  override async get(key) {
    return (await super.get(key)) || undefined;
  }
}

class SessionsLoseFalsyValues extends MemoryAdapter {
  override async openSession() {
    const session = await super.openSession();
    const get = session.get.bind(session);
    return Object.assign(session, { get: async (key) => (await get(key)) || undefined });
  }
}

describe('the verdict', () => {
  it('a right adapter fails no case', async () => {
    expect(await failuresOf(() => new MemoryAdapter())).toEqual([]);
  });

  it('an adapter that ignores TTLs fails', async () => {
    const failures = await failuresOf(() => new IgnoresTTLs());

    expect(failures).toContain('an entry expires, after milliseconds or a duration in words');
    expect(failures).not.toContain(FALSY);
  });

  it('an adapter that loses falsy values fails', async () => {
    const failures = await failuresOf(() => new LosesFalsyValues());

    expect(failures).toContain(FALSY);
    expect(failures).not.toContain('a value can be read, overwritten and deleted');
  });

  it('an adapter that shares references fails', async () => {
    const failures = await failuresOf(() => new MemoryAdapter({ copy: false }));

    expect(failures).toContain('changing an object after set does not change the cache');
    expect(failures).toContain('changing an object after get does not change the cache');
    expect(failures).not.toContain(FALSY);
  });

  it('an adapter that is wrong only in its sessions fails', async () => {
    expect(await failuresOf(() => new SessionsLoseFalsyValues())).toContain(FALSY);
  });

  it('the adapter of a failed case is closed', async () => {
    const adapter = new LosesFalsyValues();
    const falsy = define({ createAdapter: () => adapter }).cases.find(({ title }) => title === FALSY);

    await expect(falsy?.run()).rejects.toMatchObject({ code: 'ERR_ASSERTION' });
    await expect(adapter.get('key')).rejects.toMatchObject({ code: 'CLOSED' });
  });
});

describe('skipping', () => {
  it('a skipped case runs on neither adapter nor session, and is reported with its reason', () => {
    const { cases, skipped } = define({ skip: { [FALSY]: 'it holds only objects' } });

    expect(cases.map(({ title }) => title)).not.toContain(FALSY);
    expect(cases).toHaveLength(define({}).cases.length - 2);
    expect(skipped).toEqual(Array(2).fill(`${FALSY} (skipped: it holds only objects)`));
  });

  it.each(['', '  ', true, undefined])('a skipped case needs a reason, and %j is none', (reason) => {
    expect(() => define({ skip: { [FALSY]: reason } })).toThrow('skip gives no reason');
  });

  it('a list of names is refused, since it has no reasons', () => {
    expect(() => define({ skip: [FALSY] })).toThrow('an object of reasons');
  });

  it('a name that is no case is refused', () => {
    expect(() => define({ skip: { falsy: 'a reason' } })).toThrow('"falsy", which is no case');
  });
});

it.each(['describe', 'it', 'createAdapter'])('the suite refuses to run without %s', (option) => {
  expect(() => define({ [option]: undefined })).toThrow('needs describe, it and createAdapter');
});

describe('under node:test', () => {
  function runWith(adapterOptions: string) {
    const program = `
      import { describe, it } from 'node:test';
      import { MemoryAdapter } from 'tierfall';
      import { runConformanceSuite } from 'tierfall/testing';
      const skip = { 'text stays text': 'a reason' };
      runConformanceSuite({ describe, it, skip, createAdapter: () => new MemoryAdapter(${adapterOptions}) });`;
    const args = ['--test-reporter=tap', '--input-type=module', '--eval', program];
    return promisify(execFile)(process.execPath, args, { cwd: new URL('../../../..', import.meta.url) });
  }

  it('a right adapter passes every case but the skipped one', async () => {
    const { stdout } = await runWith('');

    expect(stdout).toContain(`# pass ${define({}).cases.length - 2}\n# fail 0\n`);
    expect(stdout).toContain('text stays text (skipped: a reason) # SKIP');
  });

  it('a wrong adapter fails the run', async () => {
    await expect(runWith('{ copy: false }')).rejects.toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/not ok \d+ - changing an object after set/),
    });
  });
});
