import { from } from 'keelson/query';
import { Fault, serve } from 'keelson/services';
import { openSettings } from 'keelson/settings';
import { createDesk, parseDate, TradeDateError, tradeDateSettings } from 'keelson/trade-dates';
import { tradeDesk, type Trade } from './contract.js';
import { deskEndpoint, options } from './settings.js';

const desk = createDesk(await openSettings(tradeDateSettings, options));
const trades: Trade[] = [];

const host = await serve(
  tradeDesk,
  {
    book({ symbol, quantity, tradeDate: given }) {
      const { tradeDate, startDate } = desk.tradeDates({ tradeDate: given ?? undefined });
      const trade = { id: trades.length + 1, symbol, quantity, tradeDate, startDate };
      trades.push(trade);
      return trade;
    },
    positions({ settledBy }) {
      const day = parseDate(settledBy);
      return from(trades)
        .where(({ startDate }) => startDate <= day)
        .groupBy(({ symbol }) => symbol)
        .orderBy(({ key }) => key)
        .select((group) => ({
          symbol: group.key,
          quantity: BigInt(group.sum(({ quantity }) => quantity)),
          trades: group.count(),
        }))
        .toArray();
    },
  },
  {
    endpoints: [await deskEndpoint()],
    // A bad date is the trader's to mend, so they are told of it.
    toFault: (error) => (error instanceof TradeDateError ? new Fault(error.message) : undefined),
  },
);
console.log(`Listening at ${host.endpoints[0].address}`);

await new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
await host.close();
