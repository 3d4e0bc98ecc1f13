import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/workspace.js';
import { figure, printTable, takingTurns } from '../measure.js';
import type { Order } from './side.js';
import type { SubjectName } from './subjects.js';

function answerOf<Answer>(child: ChildProcess): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`${child.spawnargs.join(' ')} ended early.`));
    child.once('exit', fail).once('message', (answer) => {
      child.off('exit', fail);
      resolve(answer as Answer);
    });
  });
}

const sequence: Order = { operation: 'greet', callers: 1, milliseconds: 1500 };
const small = { 'In sequence': sequence, '32 callers': { ...sequence, callers: 32 } };

/** The first is the peer, and the second is Keelson. */
async function compare(names: readonly SubjectName[], orders: Record<string, Order>): Promise<void> {
  const children: ChildProcess[] = [];
  const start = (...args: string[]): ChildProcess => {
    const child = fork(join(root, 'bench/services/side.ts'), args, {
      execArgv: ['--import', 'jiti/register'],
    });
    children.push(child);
    return child;
  };
  try {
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
  } finally {
    for (const child of children) child.kill();
  }
}

export async function benchServices(): Promise<void> {
  await compare(['soap', 'basicHttp', 'node:http'], small);
  await compare(['soap', 'basicHttp', 'netTcp'], {
    '1 MB there and back': { ...sequence, operation: 'echo' },
  });
  await compare(['grpc-js', 'netTcp', 'node:net'], small);
}
