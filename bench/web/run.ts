import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import autocannon from 'autocannon';
import { answerOf, withChildren } from '../children.js';
import { figure, printTable, takingTurns } from '../measure.js';
import type { ServerName } from './server.js';

const names: readonly ServerName[] = ['Fastify', 'Keelson', 'Express'];

interface Server {
  readonly child: ChildProcess;
  readonly url: string;
}

async function microsecondsUsed({ child }: Server): Promise<number> {
  child.send('usage');
  const { user, system } = await answerOf<NodeJS.CpuUsage>(child);
  return user + system;
}

async function load(server: Server): Promise<{ perSecond: number; perCpuSecond: number }> {
  const before = await microsecondsUsed(server);
  const headers = { authorization: 'Bearer token' };
  const result = await autocannon({
    url: server.url,
    headers,
    connections: 100,
    pipelining: 10,
    duration: 2,
  });
  assert.equal(result.errors + result.non2xx, 0);
  const used = (await microsecondsUsed(server)) - before;
  return { perSecond: result['2xx'] / result.duration, perCpuSecond: (result['2xx'] * 1e6) / used };
}

export function benchWeb(): Promise<void> {
  return withChildren('bench/web/server.ts', async (start) => {
    const servers: Server[] = [];
    for (const name of names) {
      const child = start(name);
      servers.push({ child, url: `${await answerOf<string>(child)}/stocks/1` });
    }
    const rows = [['', ...names, 'to Fastify', 'to Express']];
    // The second shows the servers' own cost, even where the load generator is what limits the first.
    for (const [title, key] of [
      ['A second', 'perSecond'],
      ['A second of CPU', 'perCpuSecond'],
    ] as const) {
      const rates = await takingTurns(servers, 7, async (server) => (await load(server))[key]);
      const [bare = NaN, ours = NaN, express = NaN] = rates;
      rows.push([title, ...rates.map(figure), `${figure(ours / bare)}×`, `${figure(ours / express)}×`]);
    }
    printTable('JSON requests', rows);
  });
}
