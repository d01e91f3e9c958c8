// npm run bench                       every case
// npm run bench -- "Redis get"        the cases whose titles hold that text
// npm run bench -- --save             every case, and the chart and the figures in the docs and the README are replaced
// npm run bench -- Behaviour --save   one part, and only its figures are replaced

import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Folder } from '../test/support/folder.ts';
import { startMemcached } from '../test/support/memcached.ts';
import { startMongo } from '../test/support/mongodb.ts';
import { startPostgres } from '../test/support/postgres.ts';
import { startRedis } from '../test/support/redis.ts';
import { startCluster } from '../test/support/redis-groups.ts';
import { measureBehaviour } from './behaviour.ts';
import { CASES } from './cases.ts';
import { drawChart } from './chart.ts';
import { CONTENDERS_CORE, pin, SERVERS_CORE } from './cores.ts';
import { measureCounter } from './counter.ts';
import { measureFleet } from './fleet.ts';
import { measureManyKeys } from './many-keys.ts';
import { type Result, race } from './race.ts';
import { formatRatio, headlineTable, ratioTable, scoreTable, verdictOf } from './report.ts';
import { measureSite } from './site.ts';

const CHARTED = ['Shop', 'Memory hit', 'Redis get of a row, 64 callers', 'Redis set of a row, 64 callers'];
const HEADLINES = [
  ...CHARTED,
  'Memory hit, beside those that copy',
  'getOrSet miss, 64 callers',
  'getOrSet miss, one caller',
  'Redis get, 100 KB',
  'Redis set, 100 KB',
];
const [SITE, COUNTER, FLEET, MANY_KEYS] = ['Site', 'A shared counter', 'Fleet', 'Many keys'];
const BEHAVIOUR = 'Behaviour';
const TITLES = [BEHAVIOUR, SITE, ...CASES.map(({ title }) => title), COUNTER, FLEET, MANY_KEYS];
const PAGE = new URL('../docs/benchmarks.md', import.meta.url);
const README = new URL('../README.md', import.meta.url);

const { values, positionals } = parseArgs({ options: { save: { type: 'boolean' } }, allowPositionals: true });
const titles = TITLES.filter(
  (title) => positionals.length === 0 || positionals.some((text) => title.includes(text)),
);
const cases = CASES.filter(({ title }) => titles.includes(title));
if (titles.length === 0) {
  console.error(`Pass parts of these titles:\n${TITLES.join('\n')}`);
  process.exit(2);
}
if (values.save && cases.length > 0 && cases.length < CASES.length) {
  const parts = [BEHAVIOUR, SITE, COUNTER, FLEET, MANY_KEYS].join(', ');
  console.error(
    `"${cases[0]?.title}" shares its table with other cases. Pass --save alone, or with: ${parts}`,
  );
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
  startPostgres('fsync=on'),
  startMongo(),
  new Folder(),
]);
const [primary, standby, dead, memcached, cluster, postgres, mongodb, folder] = started;
await dead.kill();
const servers = {
  primary: primary.url,
  standby: standby.url,
  dead: dead.url,
  memcached: memcached.address,
  cluster: cluster.nodes,
  postgres: postgres.url,
  mongodb: mongodb.url,
  folder: folder.path,
};

const results: Result[] = [];
for (const one of cases) {
  const result = await race(one, servers);
  results.push(result);
  console.error(`${one.title}: ${formatRatio(result.ratio)}${verdictOf(result)}`);
  await Promise.all([primary, standby].map((server) => server.send('flushall')));
}

const redisVersion = /redis_version:(\S+)/.exec(await primary.send('info', 'server'))?.[1];
const memcachedVersion = /VERSION (\S+)/.exec(await memcached.send('version'))?.[1];
const software = `Node.js ${process.versions.node}, Redis ${redisVersion}, Memcached ${memcachedVersion}`;
const machine = `Measured on ${cpus().length} cores (${cpus()[0]?.model}), ${isPinned ? 'pinned' : 'not pinned'}, ${process.platform}, ${software}.`;
const [site, siteRatios] = titles.includes(SITE) ? await measureSite(servers) : [];
const sections = {
  machine,
  behaviour: titles.includes(BEHAVIOUR) && (await measureBehaviour(servers)),
  site,
  ratios: results.length > 0 && ratioTable(results),
  contenders: results.length > 0 && scoreTable(results),
  counter: titles.includes(COUNTER) && (await measureCounter(primary, standby)),
  fleet: titles.includes(FLEET) && (await measureFleet(primary)),
  'many keys': titles.includes(MANY_KEYS) && (await measureManyKeys(primary.url)),
};
console.log(Object.values(sections).filter(Boolean).join('\n\n'));
await Promise.all(started.map((server) => server.close()));

if (values.save) {
  const among = (some: string[]): Result[] => results.filter((result) => some.includes(result.case.title));
  // The line on the machine speaks for the whole page, so only a whole run replaces it.
  replaceIn(PAGE, { ...sections, machine: titles.length === TITLES.length && machine });
  const headlines = results.length > 0 && headlineTable(among(HEADLINES));
  replaceIn(README, { behaviour: sections.behaviour, site: siteRatios, headlines });
  if (results.length > 0) writeFileSync(new URL('benchmark.svg', PAGE), drawChart(among(CHARTED)));
}

/** Each text stands in the page between two comments with its name. A part that did not run has no text, and keeps its old one. */
function replaceIn(page: URL, texts: Record<string, unknown>): void {
  let content = readFileSync(page, 'utf8');
  for (const [name, text] of Object.entries(texts)) {
    if (!text) continue;
    const place = new RegExp(`(?<=<!-- ${name} -->\\n).*(?=<!-- /${name} -->)`, 's');
    if (!place.test(content)) throw new Error(`${page.pathname} has no place for "${name}"`);
    content = content.replace(place, () => `\n${text}\n\n`);
  }
  writeFileSync(page, content);
}
