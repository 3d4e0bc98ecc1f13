import { createApp, entitySet, odata, types } from '@keelson/web';
import type { FastifyRequest } from 'fastify';
import { expectType } from '../../../../scripts/expect-type.js';

interface Customer {
  id: number;
  name: string;
  nickname?: string;
  address: { city: string; floor?: number; doorCode: number };
  orders: Order[];
}
interface Order {
  id: bigint;
  placed: Date;
  tags: readonly string[];
  customer?: Customer;
}
declare const customers: Customer[];
declare const orders: AsyncIterable<Order>;
const id = types.int32();

const Customers = entitySet(customers, {
  key: 'id',
  properties: {
    id,
    nickname: types.nullable(types.string()),
    address: types.record({ city: types.string(), floor: types.nullable(id) }),
  },
  navigations: {
    orders: {
      many: 'Orders',
      get(customer, request) {
        expectType<Customer>()(customer);
        expectType<FastifyRequest>()(request);
        return customer.orders;
      },
    },
  },
});
const Orders = entitySet(async (request) => (expectType<FastifyRequest>()(request), orders), {
  key: ['id', 'placed'],
  properties: { id: types.int64(), placed: types.dateTime(), tags: types.array(types.string()) },
  navigations: { customer: { one: 'Customers', get: (order) => order.customer } },
});
const Plain = entitySet(customers, { key: 'id', properties: { id } });
await (await createApp()).register(odata({ Customers, Orders, Plain }), { prefix: '/odata' });

// @ts-expect-error The key is not a declared property.
entitySet(customers, { key: 'name', properties: { id } });
// @ts-expect-error The rows have no such property.
entitySet(customers, { key: 'id', properties: { id, age: id } });
// @ts-expect-error Nor have the rows that a function gives.
entitySet((request) => (request.principal ? customers : []), { key: 'id', properties: { id, age: id } });
// @ts-expect-error A name is not a number.
entitySet(customers, { key: 'id', properties: { id, name: id } });
// @ts-expect-error A nickname may be missing, so its type must be nullable.
entitySet(customers, { key: 'id', properties: { id, nickname: types.string() } });
// @ts-expect-error An address has no street.
entitySet(customers, { key: 'id', properties: { id, address: types.record({ street: types.string() }) } });
// @ts-expect-error A navigation leads to a set that is not served.
odata({ Customers });
// @ts-expect-error The navigation gives orders, but the set of that name holds customers.
odata({ Customers, Orders: Plain });
// @ts-expect-error There is no such limit.
odata({ Plain }, { limits: { depth: 1 } });
