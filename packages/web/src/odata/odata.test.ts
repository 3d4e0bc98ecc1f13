import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createApp, entitySet, odata, types } from '@keelson/web';
import fc from 'fast-check';

const seeded = { seed: 20140224, numRuns: 1000 };
const { nullable } = types;
const rows = [
  {
    id: 0,
    name: "a'\ud800",
    size: -(2n ** 63n),
    price: '-0.0000000000000000000000000001',
    rate: NaN,
    at: '0001-01-01T00:00:00+14:00',
    lasts: '-P10675199D',
    tags: ['a', null],
    home: { city: 'x', code: 'hidden' },
    password: 'hidden',
  },
  { id: 1, name: '', size: 7, price: '79228162514264337593543950335', rate: -0, at: '9999-12-31T23:59:59' },
  { id: 2 },
];
const Rows = entitySet(rows, {
  key: 'id',
  properties: {
    id: types.int32(),
    name: nullable(types.string()),
    size: nullable(types.int64()),
    price: nullable(types.decimal()),
    rate: nullable(types.double()),
    at: nullable(types.dateTime()),
    lasts: nullable(types.duration()),
    tags: nullable(types.array(nullable(types.string()))),
    home: nullable(types.record({ city: types.string() })),
  },
  navigations: {
    next: { one: 'Rows', get: ({ id }) => rows[id + 1] },
    all: { many: 'Rows', get: () => rows },
  },
});
const many = Array.from({ length: 10_000 }, (_, id) => ({ id, group: (id * 7919) % 13 }));
const Many = entitySet(many, { key: 'id', properties: { id: types.int32(), group: types.int32() } });
const app = await createApp();
await app.register(odata({ Rows, Many }, { limits: { pageSize: 2 } }));
after(() => app.close());

const oneOf = (words: string) => fc.constantFrom(...words.split(' '));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));

const { number, condition } = fc.letrec((tie) => {
  const either = (...choices) => fc.oneof({ maxDepth: 3 }, ...choices);
  const compared = (kind) => joined(tie(kind), ' ', oneOf('eq ne lt ge'), ' ', tie(kind));
  return {
    number: either(
      oneOf(`id size price rate next/price all/$count 0 -1 0.5 1e400 NaN null ${'9'.repeat(40)}`),
      joined('(', tie('number'), ' ', oneOf('add sub mul div divby mod'), ' ', tie('number'), ')'),
      joined(oneOf('round floor ceiling -'), '(', tie('number'), ')'),
      joined(oneOf('year second fractionalseconds totaloffsetminutes'), '(', tie('time'), ')'),
      joined('totalseconds(', tie('time'), ' sub ', tie('time'), ')'),
      joined('indexof(', tie('text'), ',', tie('text'), ')'),
    ),
    time: either(
      oneOf('at now() null 0001-01-01 9999-12-31T23:59:59.9999999-14:00'),
      joined('(', tie('time'), oneOf('\tadd\t \tsub\t'), oneOf("lasts -lasts duration'PT1S' null"), ')'),
      joined('date(', tie('time'), ')'),
    ),
    text: either(
      oneOf("name home/city next/name '' '''' null"),
      joined('substring(', tie('text'), ',', oneOf('id size -1 null'), ',size)'),
      joined('concat(', tie('text'), ',toupper(', tie('text'), '))'),
    ),
    condition: either(
      fc.oneof(compared('number'), compared('time'), compared('text'), oneOf('null true tags/any()')),
      joined('(', tie('condition'), oneOf('\tand\t \tor\t'), 'not (', tie('condition'), '))'),
      joined(oneOf('all next/all tags'), oneOf('/any /all'), '(x:', tie('condition'), ')'),
      joined('(', tie('number'), ') in (1,2.5,null)'),
    ),
  };
});

const token = fc.oneof(
  oneOf(
    "( ) ) / , ; = : * ' - $it $count $value $filter= $select= $expand= $top= eq in not any desc 1 1.5 null",
  ),
  oneOf('id name tags home next all password code __proto__ constructor toString length now'),
  fc.constant(' '),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const soup = fc.array(token, { maxLength: 8 }).map((tokens) => tokens.join(''));
const damaged = (text) =>
  fc
    .tuple(text, fc.nat(40), fc.nat(3), soup)
    .map(([whole, at, cut, more]) => whole.slice(0, at) + more + whole.slice(at + cut));

async function ask(path: string, query: Record<string, string>) {
  const response = await app.inject(`/Rows${path}?${new URLSearchParams(query)}`);
  assert.ok(response.statusCode < 500, response.body);
  assert.doesNotMatch(response.body, /hidden/);
  if (/json/.test(String(response.headers['content-type']))) response.json();
  return response;
}

test('a well-typed expression is answered, unless its arithmetic fails', () =>
  fc.assert(
    fc.asyncProperty(condition, number, async ($filter, $orderby) => {
      const { statusCode, body } = await ask('', { $filter, $orderby });
      if (statusCode !== 200) assert.match(body, /divides by zero|out of range/);
    }),
    seeded,
  ));

test('no option gives a 500, broken JSON or an undeclared value', () => {
  const option = fc.oneof(
    fc.tuple(oneOf('$filter $orderby'), damaged(condition)),
    fc.tuple(
      oneOf('$expand'),
      damaged(oneOf('all($select=home/city;$expand=next;$top=3) next($expand=*),all')),
    ),
    fc.tuple(
      oneOf('$select $expand $filter $orderby $top $skip $skiptoken $count $format $ __proto__'),
      soup,
    ),
  );
  return fc.assert(
    fc.asyncProperty(oneOf(' (0) (0)/all (0)/tags (0)/home'), option, async (path, [name, text]) => {
      await ask(path, { [name]: text });
    }),
    seeded,
  );
});

test('no path does either', () =>
  fc.assert(
    fc.asyncProperty(
      damaged(oneOf('(0)/all(id=1)/next/name/$value (0)/home/city (0)/tags/$count')),
      async (path) => {
        await ask(encodeURIComponent(path).replaceAll('%2F', '/'), {});
      },
    ),
    seeded,
  ));

test('a sort in batches agrees with Array.sort, and keeps ties in their order', () => {
  const sorted = many.toSorted((a, b) => b.group - a.group);
  return fc.assert(
    fc.asyncProperty(fc.nat(many.length), async (skip) => {
      const { value } = (await app.inject(`/Many?$orderby=group desc&$skip=${skip}`)).json();
      assert.deepEqual(value, sorted.slice(skip, skip + 2));
    }),
    { ...seeded, numRuns: 30 },
  );
});
