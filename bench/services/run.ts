import type { ChildProcess } from 'node:child_process';
import { answerOf, withChildren } from '../children.js';
import { figure, printTable, takingTurns } from '../measure.js';
import type { Order } from './side.js';
import type { SubjectName } from './subjects.js';

const sequence: Order = { operation: 'greet', callers: 1, milliseconds: 1500 };
const small = { 'In sequence': sequence, '32 callers': { ...sequence, callers: 32 } };

/** The first is the peer, and the second is Keelson. */
function compare(names: readonly SubjectName[], orders: Record<string, Order>): Promise<void> {
  return withChildren('bench/services/side.ts', async (start) => {
    const clients: ChildProcess[] = [];
    for (const name of names) {
      clients.push(start(name, await answerOf<string>(start(name))));
      await answerOf(clients.at(-1) as ChildProcess);
    }
    const rows = [['', ...names, `to ${names[0]}`]];
    for (const [title, order] of Object.entries(orders)) {
      const rates = await takingTurns(clients, 7, (client) => (client.send(order), answerOf<number>(client)));
      rows.push([title, ...rates.map(figure), `${figure((rates[1] ?? NaN) / (rates[0] ?? NaN))}×`]);
    }
    printTable('Calls a second', rows);
  });
}

export async function benchServices(): Promise<void> {
  await compare(['soap', 'basicHttp', 'node:http'], small);
  await compare(['soap', 'basicHttp', 'netTcp'], {
    '1 MB there and back': { ...sequence, operation: 'echo' },
  });
  await compare(['grpc-js', 'netTcp', 'node:net'], small);
}
