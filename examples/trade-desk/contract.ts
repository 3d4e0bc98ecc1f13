import { dataContract, defineContract, types, type ValueOf } from 'keelson/services';

const Trade = dataContract('Trade', {
  id: types.int32(),
  symbol: types.string(),
  quantity: types.int32(),
  tradeDate: types.string(),
  startDate: types.string(),
});
export type Trade = ValueOf<typeof Trade>;

const Position = dataContract('Position', {
  symbol: types.string(),
  quantity: types.int64(),
  trades: types.int32(),
});

export const tradeDesk = defineContract('ITradeDesk', {
  book: {
    input: { symbol: types.string(), quantity: types.int32(), tradeDate: types.nullable(types.string()) },
    output: Trade,
  },
  positions: { input: { settledBy: types.string() }, output: types.array(Position) },
});
