// A shared host's cores differ in speed from one second to the next, so all contenders must get the same one.
import { spawnSync } from 'node:child_process';

export const [SERVERS_CORE, CONTENDERS_CORE] = [0, 1];

/** Ties a process, and those that it starts later, to a core. False where there is no `taskset`, or no such core. */
export function pin(pid: number | undefined, core: number): boolean {
  return spawnSync('taskset', ['--all-tasks', '--pid', '--cpu-list', `${core}`, `${pid}`]).status === 0;
}
