import type { Json, Result, Type } from '@keelson/types';
import type { Endpoint } from './bindings.js';
import { defineType, isObject, refuse } from './data/wire.js';
import { messageOf } from './errors.js';
import { settle } from './transport/endpoint.js';

/** The type of a setting that holds an endpoint: `{ "address": "…", "binding": { "name": "netTcp", … } }`. */
export function endpoint(): Type<Endpoint> {
  const check = (input: unknown): Result<Endpoint> => {
    if (!isObject(input)) return refuse('must be an object with an address and a binding');
    try {
      return {
        value: {
          address: input.address as string,
          binding: settle(input as unknown as Endpoint, 'host').binding,
        },
      };
    } catch (error) {
      return refuse(`must be a usable endpoint (${messageOf(error).replace(/\.$/, '')})`);
    }
  };
  // JSON has no Infinity, which is how a limit is switched off.
  const mapOptions = (value: unknown, from: unknown, to: unknown): unknown =>
    isObject(value) && isObject(value.binding)
      ? {
          ...value,
          binding: Object.fromEntries(
            Object.entries(value.binding).map(([name, each]) => [name, each === from ? to : each]),
          ),
        }
      : value;
  return defineType({
    check,
    fromJson: (json) => check(mapOptions(json, 'Infinity', Infinity)),
    toJson: (value) => mapOptions(value, Infinity, 'Infinity') as Json,
    jsonSchema: () => ({
      type: 'object',
      properties: { address: { type: 'string' }, binding: { type: 'object', required: ['name'] } },
      required: ['address', 'binding'],
    }),
  });
}
