// One library's host or, given an address, its client. Each has its own process, and takes orders from run.ts.
import assert from 'node:assert/strict';
import { subjects, type Calls, type SubjectName, type Trade } from './subjects.js';

export interface Order {
  readonly operation: keyof Calls;
  readonly callers: number;
  readonly milliseconds: number;
}

/** As text XML, these come to 1 MB. */
const trades = Array.from({ length: 6500 }, (_, index): Trade => ({
  Buyer: `Smith & Sons ${index % 97}`,
  Id: index,
  IsOpen: index % 3 === 0,
  Price: 100 + index / 8,
  Symbol: `SYM${index % 500}`,
}));

async function callsPerSecond(calls: Calls, { operation, callers, milliseconds }: Order): Promise<number> {
  const call = {
    greet: async (): Promise<void> => assert.equal(await calls.greet('Ada'), 'Hello, Ada'),
    echo: async (): Promise<void> => assert.deepEqual((await calls.echo?.(trades))?.at(-1), trades.at(-1)),
  }[operation];
  let count = 0;
  const start = performance.now();
  const caller = async (): Promise<void> => {
    for (; performance.now() - start < milliseconds; count++) await call();
  };
  await Promise.all(Array.from({ length: callers }, caller));
  return (count * 1000) / (performance.now() - start);
}

const [name, address] = process.argv.slice(2) as [SubjectName, string?];
process.on('disconnect', () => process.exit());
if (address) {
  const calls = await subjects[name].client(address);
  process.on(
    'message',
    (order: Order) => void callsPerSecond(calls, order).then((rate) => process.send?.(rate)),
  );
  process.send?.('ready');
} else process.send?.(await subjects[name].host());
