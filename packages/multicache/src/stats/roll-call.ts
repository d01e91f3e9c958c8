// How `tierfall top` hears from a fleet, over the tiers and rights that the fleet has anyway. docs/stored-form.md is the reference.
//
// 1. It announces a change of a question's id, which no tier holds. Older versions forget that id, and nothing else.
// 2. Each cache signs the roll, and leaves a report under the question and its own name.
// 3. It reads the roll, and then the reports.
//
// The roll and the reports are records of holds, with a report as its record's one holder. Unlike a write, a hold gets through to
// a full server, and its loss in a failover does not count as a rollback.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { holdIdOf, isRecord, LEDGER_ID, newToken } from '@tierfall/core';
import type { TierHealth } from '../tiers/tier-health.ts';
import type { CacheStats } from './cache-stats.ts';

const QUESTION = `${LEDGER_ID}~question:`;
const MAX_REPORT_BYTES = 64 * 1024 * 1024;

export const ROLL_ID = holdIdOf('~roll');

export interface ProcessId {
  readonly host: string;
  readonly pid: number;
}

/** What one cache tells of itself. Of an error it has only the code, as a third party's message may quote a value. */
export interface Report extends CacheStats, ProcessId {
  /** The cache's `name`. */
  readonly cache: string;
  /** The milliseconds since the cache was made. */
  readonly uptime: number;
  readonly tiers: (Omit<TierHealth, 'error'> & { readonly error?: string })[];
}

/** `word` is new each time. */
export function questionIdOf(word: string): string {
  return QUESTION + word;
}

/** Nothing unless the target is a question. */
export function questionIn(target: string): string | undefined {
  return target.startsWith(QUESTION) ? target.slice(QUESTION.length) : undefined;
}

/** The word with which a cache signs the roll. It names the process, so that one that leaves no report can be found. */
export function newNameFor({ host, pid }: ProcessId): string {
  return `${newToken()}.${pid}.${Buffer.from(host).toString('base64url')}`;
}

export function processNamed(name: string): ProcessId {
  const [, pid, host = ''] = name.split('.');
  return { host: Buffer.from(host, 'base64url').toString(), pid: Number(pid) };
}

export function reportIdOf(word: string, name: string): string {
  return holdIdOf(`~report:${word}:${name}`);
}

export function formatReport(report: Report): string {
  return deflateRawSync(JSON.stringify(report)).toString('base64url');
}

/** Nothing for a report that this version cannot read. */
export function parseReport(text: string): Report | undefined {
  try {
    const json = inflateRawSync(Buffer.from(text, 'base64url'), { maxOutputLength: MAX_REPORT_BYTES });
    const report = JSON.parse(String(json));
    const hasLists = [report.namespaces, report.bypasses, report.tiers].every(Array.isArray);
    return hasLists && isRecord(report.others) ? report : undefined;
  } catch {
    return undefined;
  }
}
