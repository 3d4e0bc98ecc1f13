import type { XmlElement } from '../xml/element.js';
import { listOf, type Mapped } from './built-in.js';
import { Invocation } from './code.js';
import { nameIn } from './documents.js';
import { appInfo } from './layout.js';

/** Gives nothing for any other simple type. */
export function enumerationOf(simpleType: XmlElement, names: () => object): Mapped | undefined {
  const flags = simpleType.child('list')?.child('simpleType');
  const restriction = (flags ?? simpleType).child('restriction');
  const isOfText = /string|token|name/i.test(nameIn(restriction, 'base')?.name ?? '');
  const values = isOfText ? (restriction?.all('enumeration') ?? []) : [];
  const usual = (index: number): number => (flags ? 2 ** index : index);
  const numbers = new Map(
    values.map((value, index) => [
      value.attribute('value') ?? '',
      Number(appInfo(value, 'EnumerationValue')?.text ?? usual(index)),
    ]),
  );
  const entries = [...numbers];
  const fits = ([name, number]: [string, number]): boolean =>
    name !== '__proto__' && Number.isSafeInteger(number);
  if (entries.length === 0 || !entries.every(fits)) return undefined;
  const members = entries.every(([, number], index) => number === usual(index))
    ? [...numbers.keys()]
    : Object.fromEntries(entries);
  const code = new Invocation('types.enumeration', members, { ...names(), flags: flags && true });
  const type = entries.map(([name]) => JSON.stringify(name)).join(' | ');
  const hasDefault = flags !== undefined || entries.some(([, number]) => number === 0);
  return { code, type: flags ? listOf({ code, type }).type : type, hasDefault, isText: true };
}
