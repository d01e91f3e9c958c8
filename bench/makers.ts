import { BARE } from './bare.ts';
import { ON_DATABASES } from './databases.ts';
import { PEERS } from './peers.ts';
import { TIERFALL } from './tierfall.ts';

/** Every contender, by its name in the tables. */
export const MAKERS = { ...TIERFALL, ...PEERS, ...ON_DATABASES, ...BARE };

export type SubjectName = keyof typeof MAKERS;
