import assert from 'node:assert/strict';
import autocannon from 'autocannon';
import { answerOf, withChildren } from '../children.js';
import { figure, printTable, takingTurns } from '../measure.js';
import type { ServerName } from './server.js';

const names: readonly ServerName[] = ['Fastify', 'Two small modules', 'Logging, authentication', 'Express'];

/** The load is that of Fastify's own benchmarks. */
async function requestsPerSecond(url: string): Promise<number> {
  const headers = { authorization: 'Bearer token' };
  const result = await autocannon({ url, headers, connections: 100, pipelining: 10, duration: 3 });
  assert.equal(result.errors + result.non2xx, 0);
  return result['2xx'] / result.duration;
}

export function benchWeb(): Promise<void> {
  return withChildren('bench/web/server.ts', async (start) => {
    const urls: string[] = [];
    for (const name of names) urls.push(`${await answerOf<string>(start(name))}/stocks/1`);
    const rates = await takingTurns(urls, 7, requestsPerSecond);
    const ratio = (rate: number, to = NaN): string => `${figure(rate / to)}×`;
    printTable('JSON requests a second', [
      ['', '', 'to Fastify', 'to Express'],
      ...rates.map((rate, index) => [
        `${names[index]}`,
        figure(rate),
        ratio(rate, rates[0]),
        ratio(rate, rates.at(-1)),
      ]),
    ]);
  });
}
