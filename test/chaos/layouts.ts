// What `--on` chooses.
import { join } from 'node:path';
import type { StoreAdapter } from '@tierfall/core';
import { MongoAdapter } from '@tierfall/mongodb';
import { PostgresAdapter } from '@tierfall/postgres';
import { SqliteAdapter } from '@tierfall/sqlite';
import { startMongo } from '../support/mongodb.ts';
import { startPostgres } from '../support/postgres.ts';
import { startRedis } from '../support/redis.ts';
import type { Server } from '../support/server.ts';

export type Kind = 'redis' | 'postgres' | 'mongodb' | 'sqlite';

/** The primary, and the standby. A file can have none. */
export const LAYOUTS: Record<Kind, Kind[]> = {
  redis: ['redis', 'redis'],
  postgres: ['postgres', 'redis'],
  mongodb: ['mongodb', 'redis'],
  sqlite: ['sqlite'],
};

export async function startServers(kind: Kind): Promise<Server[]> {
  if (kind === 'sqlite') return [];
  return [await { redis: startRedis, postgres: startPostgres, mongodb: startMongo }[kind]()];
}

export function fileIn(folder: string): string {
  return join(folder, 'cache.db');
}

/** The place is a host with its port, or the folder of a file. */
export function databaseTier(kind: Kind, place: string, name: string): StoreAdapter {
  if (kind === 'sqlite') return new SqliteAdapter({ path: fileIn(place), name });
  if (kind === 'postgres') return new PostgresAdapter({ url: `postgres://postgres@${place}/postgres`, name });
  return new MongoAdapter({ url: `mongodb://${place}/shop?directConnection=true`, name });
}
