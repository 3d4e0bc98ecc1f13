import { dataContract, defineContract, types, type ValueOf } from 'keelson/services';

export const stockFields = { id: types.int32(), symbol: types.string(), price: types.decimal() };
export const Stock = dataContract('Stock', stockFields);
export type Stock = ValueOf<typeof Stock>;

export const stockService = defineContract('IStockService', {
  getStock: {
    input: { stockId: types.int32() },
    output: Stock,
    http: { method: 'GET', template: '/Stock/{stockId}' },
  },
});
