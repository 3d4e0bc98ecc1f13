import { randomBytes } from 'node:crypto';
import { Fault } from 'keelson/services';
import {
  authenticationModule,
  createApp,
  created,
  entitySet,
  listen,
  loggingModule,
  odata,
  restService,
  routes,
  types,
  type Module,
} from 'keelson/web';
import { stockFields, stockService, type Stock } from './contract.js';
import { findStock, stocks, trades } from './market.js';
import { addPages } from './pages.js';

const serverName: Module = { endRequest: (_request, reply) => reply.header('x-served-by', 'stocks') };
const token = randomBytes(16).toString('hex');
const admins = new Map([[process.env.ADMIN_TOKEN || token, { name: 'admin', roles: ['admin'] }]]);

const app = await createApp({
  modules: {
    Logging: loggingModule(),
    Authentication: authenticationModule({ bearer: (given) => admins.get(given) }),
    ServerName: serverName,
  },
  webConfig: 'Web.config',
  state: { secret: process.env.SECRET || randomBytes(32).toString('hex') },
  openApi: { title: 'Stocks', credentials: ['bearer'] },
});
const open = { anonymous: true, cors: { origins: '*' } } as const;

function getStock({ stockId }: { stockId: number }): Stock {
  const stock = findStock(stockId);
  if (!stock) throw new Fault(`There is no stock ${stockId}.`, { status: 404 });
  return stock;
}
await app.register(restService(stockService, { getStock }, open), { prefix: '/rest' });

const Stocks = entitySet(stocks, {
  key: 'id',
  properties: stockFields,
  navigations: {
    trades: { many: 'Trades', get: ({ id }) => trades.filter(({ stockId }) => stockId === id) },
  },
});
const Trades = entitySet(trades, { key: 'id', properties: { id: types.int32(), quantity: types.int32() } });
await app.register(odata({ Stocks, Trades }, open), { prefix: '/odata' });

const listing = types.record({ symbol: types.string(), price: types.decimal() });
routes(app, '/api/stocks', { roles: ['admin'], tags: ['Administration'] }).post(
  '',
  { body: listing, summary: 'List a stock' },
  ({ body }) => {
    const stock = { id: stocks.length + 1, ...body };
    stocks.push(stock);
    return created(`/rest/Stock/${stock.id}`, stock);
  },
);
addPages(app);

console.log(await listen(app));
if (!process.env.ADMIN_TOKEN) console.log(`The administrator's token is ${token}`);
