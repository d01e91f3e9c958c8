import type { Command } from './command.ts';
import { copy } from './copy.ts';
import { repair, status } from './health.ts';
import { get, keys, namespaces, ttl } from './reads.ts';
import { clear, deleteKeys, deleteTags, set } from './writes.ts';

export const COMMANDS: Command[] = [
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
