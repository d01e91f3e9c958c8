import { bypass } from './bypass.ts';
import type { Command } from './command.ts';
import { copy } from './copy.ts';
import { repair, status } from './health.ts';
import { inspect } from './inspect.ts';
import { get, keys, namespaces, ttl } from './reads.ts';
import { top } from './top.ts';
import { clear, deleteKeys, deleteTags, set } from './writes.ts';

export const COMMANDS: Command[] = [
  top,
  inspect,
  bypass,
  get,
  set,
  deleteKeys,
  ttl,
  keys,
  namespaces,
  clear,
  deleteTags,
  status,
  repair,
  copy,
];
