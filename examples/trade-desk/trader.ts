import { connect, ServiceError } from 'keelson/services';
import { tradeDesk } from './contract.js';
import { deskEndpoint } from './settings.js';

const [command, ...args] = process.argv.slice(2);
await using desk = connect(tradeDesk, await deskEndpoint());

try {
  if (command === 'book' && args.length >= 2) {
    const [symbol = '', quantity, tradeDate = null] = args;
    const trade = await desk.book({ symbol, quantity: Number(quantity), tradeDate });
    console.log(`Trade ${trade.id} is dated ${trade.tradeDate} and settles on ${trade.startDate}.`);
  } else if (command === 'positions' && args[0]) {
    for (const { symbol, quantity, trades } of await desk.positions({ settledBy: args[0] }))
      console.log(`${symbol}: ${quantity} (trades: ${trades})`);
  } else {
    console.error('Usage: trader.ts book SYMBOL QUANTITY [DATE], or trader.ts positions DATE');
    process.exitCode = 2;
  }
} catch (error) {
  if (!(error instanceof ServiceError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
