import { connect, defineContract, Fault, types, webHttp } from '@keelson/services';
import { restService } from './plugin.js';

const stocks = defineContract('IStocks', {
  find: {
    input: { id: types.int64() },
    output: types.string(),
    http: { method: 'GET', template: 'Stock/{id}' },
  },
});
// @ts-expect-error verbs are in capitals
defineContract('IStocks', { find: { http: { method: 'get' } } });
// @ts-expect-error that is no body style
defineContract('IStocks', { find: { http: { bodyStyle: 'loose' } } });
// @ts-expect-error REST has no envelope for a user name token
webHttp({ clientCredentials: 'userName' });

const client = connect(stocks, { address: 'http://127.0.0.1:1/', binding: webHttp({ json: 'wcf' }) });
(await client.find({ id: 7n })) satisfies string;
// @ts-expect-error a variable in the path keeps its type
await client.find({ id: '7' });
new Fault('No such stock.', { status: 404 }).status satisfies number | undefined;

restService(stocks, { find: ({ id }, call) => `${id satisfies bigint} ${call.userName}` });
restService(stocks, () => ({ find: () => 'MSFT' }), {
  json: 'wcf',
  operations: { find: { roles: ['trader'] } },
});
// @ts-expect-error the result must fit the contract
restService(stocks, { find: () => 7 });
// @ts-expect-error the contract has no such operation
restService(stocks, { find: () => 'MSFT' }, { operations: { put: { roles: ['trader'] } } });
