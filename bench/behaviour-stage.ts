// What one trial of one contender runs on: a Redis of its own, and its processes.
import type { ChildProcess } from 'node:child_process';
import { FaultyProxy } from '../test/support/proxy.ts';
import { type RedisServer, startRedis } from '../test/support/redis.ts';
import { until } from '../test/support/until.ts';
import type { Assignment, Order, Outcome } from './behaviour-member.ts';
import { ask, startChild } from './child.ts';
import { CONTENDERS_CORE, pin, SERVERS_CORE } from './cores.ts';
import type { SubjectName } from './makers.ts';
import type { Servers } from './subject.ts';

export interface Layout {
  readonly processes: number;
  /** Whether they reach Redis through the stage's proxy. */
  readonly isProxied?: boolean;
}

export class Stage {
  readonly redis: RedisServer;
  readonly proxy: FaultyProxy;
  readonly #members: ChildProcess[] = [];

  private constructor(redis: RedisServer, proxy: FaultyProxy) {
    this.redis = redis;
    this.proxy = proxy;
  }

  static async open(name: SubjectName, servers: Servers, layout: Layout): Promise<Stage> {
    // With this, a restart loses no write.
    const redis = await startRedis('--appendonly', 'yes');
    const stage = new Stage(redis, await FaultyProxy.before(redis));
    const primary = layout.isProxied ? stage.proxy.url : redis.url;
    const assignment: Assignment = { name, servers: { ...servers, primary } };
    for (let count = 0; count < layout.processes; count++) {
      const member = startChild('./behaviour-member.ts', assignment);
      // No speed is compared here, and the processes start sooner on two cores.
      pin(member.pid, count % 2 ? SERVERS_CORE : CONTENDERS_CORE);
      stage.#members.push(member);
    }
    await Promise.all(stage.#members.map((member) => ask(member)));
    return stage;
  }

  /** Has one of the processes make a call. Each takes one call at a time. */
  call(place: number, call: Order['call'], key: string, limitMs = 5000): Promise<Outcome> {
    const order: Order = { call, key, limitMs };
    return ask<Outcome>(this.#members[place] as ChildProcess, order);
  }

  /** Has one of the processes set a key, until Redis holds it. */
  async store(place: number, key: string): Promise<void> {
    await until(async () => {
      await this.call(place, 'set', key);
      return (await this.redis.keys()).some((stored) => stored.endsWith(key));
    });
  }

  /** Resolves once every process has reached Redis, so that no trial measures a first connection. */
  async warmUp(): Promise<void> {
    await Promise.all(this.#members.map((_, place) => this.store(place, `warm-${place}`)));
  }

  async close(): Promise<void> {
    for (const member of this.#members) member.kill();
    await Promise.all([this.proxy.close(), this.redis.close()]);
  }
}
