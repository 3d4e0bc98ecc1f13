import type { Readable } from 'node:stream';
import { expectType } from '../../../scripts/expect-type.js';
import {
  connect,
  dataContract,
  defineContract,
  Fault,
  inMemory,
  serve,
  types,
  type ValueOf,
} from './index.js';

const endpoint = { address: 'memory://desk', binding: inMemory() };
const options = { endpoints: [endpoint] };

const Party = dataContract('Party', { Name: types.string(), Note: types.nullable(types.string()) });
const Bank = dataContract('Bank', { Code: types.int32() }, { extends: Party });
const Refusal = dataContract('Refusal', { Limit: types.decimal() });
expectType<{ Name: string; Note: string | null }>()({} as ValueOf<typeof Party>);

const base = defineContract('IBase', { ping: {} });
const desk = defineContract(
  'IDesk',
  {
    price: { input: { id: types.int64() }, output: types.decimal(), faults: [Refusal] },
    tryFind: { input: { name: types.string() }, output: types.boolean(), out: { code: types.int32() } },
    party: { input: { party: Party }, output: types.polymorphic(Party, [Bank]) },
    copy: { input: { data: types.stream() }, output: types.stream() },
  },
  { extends: [base] },
);

const client = connect(desk, endpoint);
expectType<string>()(await client.price({ id: 1n }, { timeout: 5 }));
expectType<Promise<void>>()(client.ping());
expectType<{ code: number; result: boolean }>()(await client.tryFind({ name: 'a' }));
expectType<Readable>()(await client.copy({ data: new Uint8Array() }));
const party = await client.party({ party: { Name: 'A nullable member can be left out' } });
if (party.$type === 'Bank') expectType<number>()(party.Code);
// @ts-expect-error only a Bank has it
void party.Code;
// @ts-expect-error an int64 is not text
await client.price({ id: '1' });
// @ts-expect-error the input is needed
await client.price();

const implementation = {
  ping() {},
  price: () => '1.5',
  tryFind: () => ({ result: true, code: 1 }),
  party: () => ({ $type: 'Bank' as const, Name: 'a', Code: 1 }),
  copy: ({ data }: { data: Readable }) => data,
};
await serve(desk, implementation, options);
await serve(desk, () => Promise.resolve(implementation), options);
await serve(desk, { ...implementation, price: ({ id }) => (expectType<bigint>()(id), '1') }, options);
// @ts-expect-error that is no decimal
await serve(desk, { ...implementation, price: () => true }, options);
// @ts-expect-error an out parameter is missing
await serve(desk, { ...implementation, tryFind: () => ({ result: true }) }, options);
// @ts-expect-error an inherited operation is needed too
await serve(desk, { ...implementation, ping: undefined }, options);

const error: unknown = new Fault('No.', { type: Refusal, detail: { Limit: '1' } });
if (Fault.is(error, Refusal)) expectType<string>()(error.detail.Limit);
// @ts-expect-error the detail must fit its type
void new Fault('No.', { type: Refusal, detail: { Limit: true } });

const listener = defineContract('IListener', {
  ask: { input: { n: types.int32() }, output: types.string() },
});
const duplex = defineContract('IDuplex', { join: {} }, { callback: listener });
await serve(
  duplex,
  { join: async (_, call) => expectType<string>()(await call.callback.ask({ n: 1 })) },
  options,
);
await serve(base, { ping: (_, call) => expectType<undefined>()(call.callback) }, options);
connect(duplex, endpoint, { callbacks: { ask: ({ n }) => n.toFixed() } });
// @ts-expect-error the callback gives text
connect(duplex, endpoint, { callbacks: { ask: ({ n }) => n } });
