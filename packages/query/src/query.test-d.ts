import { from, type Grouping, type Query } from '@keelson/query';
import { fromAsync } from '@keelson/query/async';
import { expectType } from '../../../scripts/expect-type.js';

interface Employee {
  name: string;
  age: number;
  bonus: number | null;
  skills: string[];
}
declare const employees: Query<Employee>;
const mixed = from<string | number | Date | null>([]);

expectType<string[]>()(employees.selectMany((e) => e.skills).toArray());
expectType<string[]>()(mixed.where((x) => typeof x === 'string').toArray());
expectType<Date[]>()(mixed.ofType(Date).toArray());
expectType<number[]>()(mixed.ofType('number').toArray());
expectType<string[]>()(from<unknown>([]).cast('string').toArray());
expectType<string[]>()(from<unknown>([]).ofType(String).toArray());
expectType<number[]>()(mixed.cast(Number).toArray());
expectType<number>()(mixed.first((x) => typeof x === 'number'));
expectType<number | undefined>()(mixed.singleOrDefault((x) => typeof x === 'number'));
expectType<Employee | undefined>()(employees.firstOrDefault((e) => e.age > 1));
expectType<number>()(from([1]).lastOrDefault(0 as number));
expectType<(number | undefined)[]>()(from([1]).defaultIfEmpty().toArray());
expectType<[number, string][]>()(from([1]).zip('a').toArray());
expectType<Grouping<number, string>>()(
  employees
    .groupBy(
      (e) => e.age,
      (e) => e.name,
    )
    .first(),
);
expectType<number>()(
  employees
    .groupBy(
      (e) => e.age,
      undefined,
      (_, all) => all.first().age,
    )
    .first(),
);
expectType<Map<number, number>>()(employees.countBy((e) => e.age).toDictionary());
expectType<number>()(
  employees
    .aggregateBy(
      (e) => e.name,
      0,
      (total, e) => total + e.age,
    )
    .first()[1],
);
expectType<Employee | undefined>()(
  from([1])
    .leftJoin(
      employees,
      (n) => n,
      (e) => e.bonus,
      (_, e) => e,
    )
    .first(),
);
expectType<number>()(employees.average((e) => e.age));
expectType<number | null>()(employees.average((e) => e.bonus));
expectType<number>()(employees.select((e) => e.bonus).sum());
expectType<Employee>()(
  employees
    .orderBy((e) => e.name, new Intl.Collator())
    .thenBy((e) => e.age)
    .rank()
    .first()[1],
);
expectType<Promise<string[]>>()(
  fromAsync(employees)
    .select(async (e) => e.name)
    .toArray(),
);
expectType<Promise<number>>()(fromAsync([Promise.resolve(1)]).sum());
expectType<Promise<string>>()(
  fromAsync(mixed)
    .where((x) => typeof x === 'string')
    .first(),
);
export const wider: Query<{ name: string }> = employees;

// @ts-expect-error thenBy follows only a sort
employees.thenBy((e) => e.age);
const filtered = employees.orderBy((e) => e.age).where(Boolean);
// @ts-expect-error and not one that was filtered since
filtered.thenBy((e) => e.age);
// @ts-expect-error a rank needs an order
employees.rank();
// @ts-expect-error only numbers have a sum
from(['1']).sum();
// @ts-expect-error nor may a selector give anything else
employees.sum((e) => e.name);
// @ts-expect-error the same holds when async
void fromAsync(employees).average();
const nameOf = (e: Employee) => e.name;
// @ts-expect-error a string can never equal a number
employees.join([1], nameOf, Number, nameOf);
// @ts-expect-error a collator is for strings
employees.orderBy((e) => e.age, new Intl.Collator());
// @ts-expect-error only pairs make a dictionary by themselves
employees.toDictionary();
