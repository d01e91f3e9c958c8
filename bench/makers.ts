import { BARE } from './bare.ts';
import { PEERS } from './peers.ts';
import { TIERFALL } from './tierfall.ts';

/** Every contender, by its name in the tables. */
export const MAKERS = { ...TIERFALL, ...PEERS, ...BARE };

export type SubjectName = keyof typeof MAKERS;
