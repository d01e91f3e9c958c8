// npm run bench                   every case
// npm run bench -- "Redis get"    the cases whose titles hold that text
// npm run bench -- --save         every case, and the figures and the chart in docs are replaced
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { startMemcached } from '../test/support/memcached.ts';
import { startRedis } from '../test/support/redis.ts';
import { startCluster } from '../test/support/redis-groups.ts';
import { CASES } from './cases.ts';
import { drawChart } from './chart.ts';
import { CONTENDERS_CORE, pin, SERVERS_CORE } from './cores.ts';
import { measureFleet } from './fleet.ts';
import { measureManyKeys } from './many-keys.ts';
import { type Result, race } from './race.ts';
import { formatRatio, ratioTable, scoreTable } from './report.ts';
import { measureSite } from './site.ts';

const CHARTED = [
  'Shop',
  'Memory hit, private copy',
  'Redis get of a row, 64 callers',
  'Redis set of a row, 64 callers',
];
const [SITE, FLEET, MANY_KEYS] = ['Site', 'Fleet', 'Many keys'];
const TITLES = [SITE, ...CASES.map(({ title }) => title), FLEET, MANY_KEYS];
const PAGE = new URL('../docs/benchmarks.md', import.meta.url);

const { values, positionals } = parseArgs({ options: { save: { type: 'boolean' } }, allowPositionals: true });
const titles = TITLES.filter(
  (title) => positionals.length === 0 || positionals.some((text) => title.includes(text)),
);
if (titles.length === 0 || (values.save && titles.length < TITLES.length)) {
  console.error(`Pass --save alone, or parts of these titles:\n${TITLES.join('\n')}`);
  process.exit(2);
}

process.on('SIGINT', () => process.exit(130));
const isPinned = pin(process.pid, CONTENDERS_CORE) && pin(process.pid, SERVERS_CORE);
const started = await Promise.all([
  startRedis(),
  startRedis(),
  startRedis(),
  startMemcached(),
  startCluster(),
]);
const [primary, standby, dead, memcached, cluster] = started;
await dead.kill();
const servers = {
  primary: primary.url,
  standby: standby.url,
  dead: dead.url,
  memcached: memcached.address,
  cluster: cluster.nodes,
};

const results: Result[] = [];
for (const one of CASES.filter(({ title }) => titles.includes(title))) {
  const result = await race(one, servers);
  results.push(result);
  console.error(`${one.title}: ${formatRatio(result.ratio)}`);
  await Promise.all([primary, standby].map((server) => server.send('flushall')));
}

const redisVersion = /redis_version:(\S+)/.exec(await primary.send('info', 'server'))?.[1];
const memcachedVersion = /VERSION (\S+)/.exec(await memcached.send('version'))?.[1];
const software = `Node.js ${process.versions.node}, Redis ${redisVersion}, Memcached ${memcachedVersion}`;
const machine = `Measured on ${cpus().length} cores (${cpus()[0]?.model}), ${isPinned ? 'pinned' : 'not pinned'}, ${process.platform}, ${software}.`;
/** Each stands in the page between two comments with its name. */
const sections = {
  machine,
  site: titles.includes(SITE) && (await measureSite(servers)),
  ratios: results.length > 0 && ratioTable(results),
  contenders: results.length > 0 && scoreTable(results),
  fleet: titles.includes(FLEET) && (await measureFleet(primary)),
  'many keys': titles.includes(MANY_KEYS) && (await measureManyKeys(primary.url)),
};
console.log(Object.values(sections).filter(Boolean).join('\n\n'));
await Promise.all(started.map((server) => server.close()));

if (values.save) {
  let page = readFileSync(PAGE, 'utf8');
  for (const [name, text] of Object.entries(sections)) {
    page = page.replace(
      new RegExp(`(?<=<!-- ${name} -->\\n).*(?=<!-- /${name} -->)`, 's'),
      () => `\n${text}\n\n`,
    );
  }
  writeFileSync(PAGE, page);
  const charted = results.filter((result) => CHARTED.includes(result.case.title));
  writeFileSync(new URL('benchmark.svg', PAGE), drawChart(charted));
}
