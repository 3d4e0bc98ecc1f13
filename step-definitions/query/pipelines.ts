// Makes seeded random pipelines, and runs them as interop/linq-peer/Run.cs does.
import { from } from '@keelson/query';
import { fromAsync } from '@keelson/query/async';
import fc from 'fast-check';
import { answers, sources, steps } from './operators.js';

const keys = {
  number: (part) => part,
  nullable: (part) => (part === 0 ? null : part),
  double: (part) => [NaN, -0, 0, 1.5, -Infinity][part],
  bigint: (part) => 2n ** 63n - 1n - BigInt(part),
  string: (part) => ['b', 'B', 'a', 'é', null][part],
  date: (part) => new Date(Date.UTC(2012, 9, 23 - part)),
  tuple: (part, item) => [part % 2, part === 3 ? null : `${item % 3}`],
  record: (part, item) => ({ a: part % 2, b: `${item % 3}` }),
};

export function randomPipelines(numRuns: number, traced: boolean) {
  const item = fc.nat(12);
  const list = fc.array(item, { maxLength: 10 });
  const step = (names: string[]) =>
    fc
      .record({
        name: fc.constantFrom(...names),
        n: fc.integer({ min: -1, max: 6 }),
        m: fc.nat(6),
        key: fc.constantFrom(...Object.keys(keys)),
        compared: fc.boolean(),
        other: list,
      })
      .map((made) => {
        const sorts = /^(order|then|min|max)/.test(made.name);
        // Records have no order, and C#'s comparer of remainders knows only ints.
        const key = sorts && made.key === 'record' ? 'tuple' : made.key;
        // Their null keys fail half-way, where .NET's short cuts may never get. Traced pipelines cover those.
        if (!traced && /^(count|aggregate)By/.test(made.name)) return { ...made, key: 'tuple' };
        return { ...made, key: made.compared && !sorts && key === 'double' ? 'number' : key };
      });
  const pipeline = fc.record({
    traced: fc.constant(traced),
    failsOn: fc.nat(40),
    // Long enough, when untraced, for the partial sort.
    items: traced ? list : fc.oneof(list, fc.array(item, { minLength: 60, maxLength: 90 })),
    source: step([...Object.keys(sources), ...Array(20).fill('from')]),
    steps: fc.array(step(Object.keys(steps)), { maxLength: 4 }),
    answer: step([...Object.keys(answers), ...Array(12).fill('iterate'), ...Array(6).fill('toArray')]),
  });
  return fc.sample(fc.noBias(pipeline), { numRuns, seed: 20121023 });
}

function show(value) {
  return typeof value === 'object' && value ? `[${[...value].map(show)}]` : String(value ?? null);
}

const reduced = (key) => (typeof key === 'number' ? key % 3 : key);
const sameRemainder = { equals: (a, b) => from([reduced(a)]).contains(reduced(b)), hash: reduced };
const backwards = (a, b) => (from([a]).contains(b) ? 0 : Object.is(from([a, b]).order().first(), a) ? 1 : -1);

export async function eventsOf(pipeline, { isAsync = false } = {}) {
  const events: string[] = [];
  function* watched(items) {
    try {
      for (const item of items) yield (events.push(`read ${item}`), item);
    } finally {
      events.push(`close ${items.length}`);
    }
  }
  const input = (items) => (pipeline.traced ? { [Symbol.iterator]: () => watched(items) } : items);
  const seen = (item) => {
    if (!pipeline.traced) return item;
    events.push(`call ${item}`);
    if (item === pipeline.failsOn) throw Object.assign(new Error(), { code: 'planted' });
    return item;
  };
  const use = (uses, query, step) =>
    uses[step.name](query, {
      ...step,
      ...{ events, input, seen, items: pipeline.items, list: step.other, other: input(step.other) },
      key: (item) => keys[step.key](seen(item) % 5, item),
      test: (item) => seen(item) % 7 === step.m,
      sparse: (item) => (seen(item) % 3 === 0 ? null : item),
      same: step.compared ? sameRemainder : undefined,
      ordering: step.compared ? backwards : undefined,
    });

  try {
    const source = use(sources, undefined, pipeline.source);
    const query = pipeline.steps.reduce(
      (built, step) => use(steps, built, step),
      isAsync ? fromAsync(source) : source,
    );
    events.push('built');
    events.push(`answer ${show(await use(answers, query, pipeline.answer))}`);
  } catch (error) {
    events.push(`error ${error.code ?? error.stack}`);
  }
  return events;
}
