import type { QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';

const builtIn: Readonly<Partial<Record<string, string>>> = {
  anyType: 'Object',
  anyURI: 'Uri',
  base64Binary: 'Byte[]',
  boolean: 'Boolean',
  byte: 'SByte',
  char: 'Char',
  dateTime: 'DateTime',
  decimal: 'Decimal',
  double: 'Double',
  duration: 'TimeSpan',
  float: 'Single',
  guid: 'Guid',
  int: 'Int32',
  long: 'Int64',
  short: 'Int16',
  string: 'String',
  unsignedByte: 'Byte',
  unsignedInt: 'UInt32',
  unsignedLong: 'UInt64',
  unsignedShort: 'UInt16',
};

/** The name that .NET has for a schema type. Any but a built-in one is taken to be named as its class is. */
export function clrNameOf({ name, namespace }: QName): string {
  return ((namespace === ns.schema || namespace === ns.serialization) && builtIn[name]) || name;
}
