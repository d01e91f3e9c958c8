// What `top` shows of one reading.
import { isDeepStrictEqual } from 'node:util';
import {
  type Answers,
  type Bypass,
  type Counts,
  type Fleet,
  type FleetProcess,
  hitsIn,
  plus,
} from '@tierfall/multicache';
import { escapeControls, showKey } from './escapes.ts';
import { table } from './table.ts';
import { counted, placeOf, showCount, showName, showNamespace, showTime } from './words.ts';

const [BAR_WIDTH, NAME_WIDTH, HOT_KEYS] = [10, 32, 10];

export interface Reading extends Fleet, Pick<Answers, 'silent'> {
  readonly bypasses: Bypass[];
}

type Row = [name: string, counts: Counts];

/** With a `height`, each table is cut so that all fit into so many lines. `notes` come first. */
export function showReading(reading: Reading, notes: string[], height = Infinity): string {
  const rows = (of: (counts: Fleet['others']) => Counts): Row[] => {
    const named = reading.namespaces.map((one): Row => [cut(showNamespace(one.namespace)), of(one)]);
    return [...named, ['(others)', of(reading.others)] as Row]
      .filter(([, { reads, loads }]) => reads + loads > 0)
      .sort(byBurden);
  };
  const head = [headline(reading), ...reading.bypasses.map((one) => showBypass(one, reading)), ...notes];
  const tables = [
    countsTable(
      'EACH SECOND',
      rows(({ perSecond }) => perSecond),
    ),
    countsTable(
      'SINCE THE START',
      rows((total) => total),
      true,
    ),
    hotKeysTable(reading),
    processesTable(reading),
  ].filter((lines) => lines.length > 1);
  return [head, ...fitted(tables, height - head.length - tables.length)]
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** A short screen must show what burdens the database, however few reads that has. */
function byBurden([, one]: Row, [, other]: Row): number {
  return other.loads - one.loads || other.reads - one.reads;
}

function headline({ processes, namespaces, others, silent }: Reading): string {
  const all = namespaces.reduce((sum, { perSecond }) => plus(sum, perSecond), others.perSecond);
  const traffic =
    all.reads > 0
      ? `${showCount(all.reads)} reads a second, ${percent(hitsIn(all) / all.reads)} hits`
      : 'no reads just now';
  const lost = silent.length > 0 ? ` (${silent.length} more stopped answering)` : '';
  const count = new Set(processes.map(({ host, pid }) => `${host}:${pid}`)).size;
  const caches = count < processes.length ? ` with ${processes.length} caches` : '';
  return `${counted(count, 'process', 'processes')}${caches}${lost}: ${traffic}, ${showCount(all.loads)} loads a second`;
}

function showBypass({ namespace, left }: Bypass, { processes, silent }: Reading): string {
  const isSame = (other: Bypass): boolean => isDeepStrictEqual(other.namespace, namespace);
  const obeying = processes.filter(({ bypasses }) => bypasses.some(isSame)).length;
  return `BYPASS of ${placeOf(namespace)}: ${showTime(left)} left, in force in ${obeying} of ${processes.length + silent.length}`;
}

/** A column for each tier has the share of reads that it answered. */
function countsTable(title: string, rows: Row[], isTotal = false): string[] {
  const tiers = [...new Set(rows.flatMap(([, { hits }]) => Object.keys(hits)))];
  const most = rows.reduce((max, [, { reads }]) => Math.max(max, reads), 0);
  const verifies = isTotal && rows.some(([, { verified }]) => verified > 0);
  const head = [
    title,
    '',
    'READS',
    ...tiers.map((name) => cut(showName(name), 14)),
    'STALE',
    'MISSES',
    'LOADS',
    'FAILED',
    'MEAN LOAD',
  ];
  const lineOf = ([
    name,
    { reads, hits, stale, misses, loads, loadFailures, loadTime, verified, mismatches },
  ]: Row): string[] => [
    name,
    bar(reads / most),
    showCount(reads),
    ...tiers.map((tier) => percent((Object.hasOwn(hits, tier) ? Number(hits[tier]) : 0) / reads)),
    ...[stale, misses, loads, loadFailures].map(showCount),
    loads > 0 ? showTime(loadTime.mean) : '-',
    ...(isTotal ? [loads > 0 ? showTime(loadTime.max) : '-'] : []),
    ...(verifies ? [`${showCount(mismatches)} of ${showCount(verified)}`] : []),
  ];
  const more = [...(isTotal ? ['LONGEST'] : []), ...(verifies ? ['MISMATCHES'] : [])];
  return table([[...head, ...more], ...rows.map(lineOf)], (column) => column > 1).split('\n');
}

function hotKeysTable({ namespaces }: Reading): string[] {
  const hottest = namespaces
    .flatMap(({ namespace, hotKeys }) => hotKeys.map((one) => ({ namespace, ...one })))
    .sort((one, other) => other.reads - one.reads)
    .slice(0, HOT_KEYS);
  const rows = hottest.map(({ namespace, key, reads, share }) => [
    cut(showNamespace(namespace)),
    bar(reads / (hottest[0]?.reads ?? 1)),
    percent(share),
    showKey(key, true),
  ]);
  return table([['HOT KEYS', '', 'SHARE', 'KEY'], ...rows], (column) => column === 2).split('\n');
}

/** Those in trouble come first, so that a short screen shows them. */
function processesTable({ processes, silent }: Reading): string[] {
  const isWell = ({ tiers }: FleetProcess): boolean =>
    tiers.every(({ state, error }) => state === 'up' && !error);
  const showTier = ({ name, state, debts, error }: FleetProcess['tiers'][number]): string =>
    `${name} ${state}${error ? ` (${error})` : ''}${debts > 0 ? `, owes ${debts}` : ''}`;
  const answered = processes
    .toSorted((one, other) => Number(isWell(one)) - Number(isWell(other)))
    .map(({ host, pid, cache, uptime, readsPerSecond, tiers }) => [
      `${host}:${pid}`,
      String(cache),
      showTime(uptime),
      showCount(readsPerSecond),
      tiers.map(showTier).join('; '),
    ]);
  const lost = silent.map(({ host, pid }) => [`${host}:${pid}`, '-', '-', '-', 'stopped answering']);
  const rows = [...lost, ...answered].map((row) => row.map(escapeControls));
  return table(
    [['PROCESS', 'CACHE', 'UP FOR', 'READS/S', 'TIERS'], ...rows],
    (column) => column === 2 || column === 3,
  ).split('\n');
}

/** Gives each table an equal part of the lines, and what a short one leaves over to the longer ones. */
function fitted(tables: string[][], lines: number): string[][] {
  const heights = new Map<string[], number>();
  let left = lines;
  for (const one of tables.toSorted((some, other) => some.length - other.length)) {
    heights.set(one, Math.min(one.length, Math.max(3, Math.floor(left / (tables.length - heights.size)))));
    left -= heights.get(one) as number;
  }
  return tables.map((one) => {
    const height = heights.get(one) as number;
    const more = `and ${one.length - height + 1} more: --once shows all`;
    return height === one.length ? one : [...one.slice(0, height - 1), more];
  });
}

function bar(share: number): string {
  return '█'.repeat(share > 0 ? Math.ceil(Math.min(share, 1) * BAR_WIDTH) : 0).padEnd(BAR_WIDTH, '░');
}

function percent(share: number): string {
  return Number.isFinite(share) ? `${Math.round(100 * share)}%` : '-';
}

function cut(text: string, width = NAME_WIDTH): string {
  return text.length > width ? `${text.slice(0, width - 1).toWellFormed()}…` : text;
}
