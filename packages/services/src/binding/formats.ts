// Between a call's message and the bytes that a broker holds.
import { fitting } from '../contract/call.js';
import { routeOf, routeOfMessage } from '../contract/define.js';
import type { Format } from '../contract/http.js';
import type { Operation } from '../contract/operation.js';
import { Mismatch } from '../data/codec.js';
import { textEncoding } from '../encoding/text.js';
import { invalidContract, invalidMessage, quoted, ServiceError } from '../errors.js';
import { isScalar } from '../json/dialect.js';
import { fromEnvelope, toEnvelope } from '../message/envelope.js';
import type { Message } from '../message/message.js';
import { bodyFrom, valuesInBody } from '../rest/body.js';
import { formatOf } from '../rest/media.js';
import type { Layout } from '../rest/routes.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import { parseContentType } from '../transport/http/content.js';
import type { BrokerMessage } from './index.js';

export interface MessageFormat {
  write(message: Message): BrokerMessage | Promise<BrokerMessage>;
  read(message: BrokerMessage): Message;
}

export function soapFormat(endpoint: SettledEndpoint): MessageFormat {
  const { version } = endpoint;
  return {
    write: (message) => ({
      type: message.action,
      contentType: 'application/soap+xml',
      body: textEncoding.encode(toEnvelope(message, version)),
    }),
    read: ({ type, body }) => fromEnvelope(textEncoding.decode(body, endpoint), version, type),
  };
}

/** A lone parameter that has parts of its own is the whole body. Any others are the members of one object. */
function layoutOf({ request, name, contract }: Operation): Layout {
  const body = request.body.list;
  const only = body.length === 1 ? body[0]?.codec : undefined;
  const isStream = only?.form.kind === 'stream';
  const isBare = only && (isStream || !isScalar(only));
  const wrapper = isBare ? undefined : (request.wrapper ?? { name, namespace: contract.namespace });
  return { headers: [], body, isStream, wrapper };
}

export function requirePlain(operations: readonly Operation[], address: string): void {
  for (const { key, contract, request } of operations)
    if (request.headers.list.length > 0)
      throw invalidContract(
        `${contract.name}.${key} has a header, which the plain messages at ${address} cannot carry. Make it a parameter.`,
      );
}

export function plainFormat(
  { maxDepth, url }: SettledEndpoint,
  operations: readonly Operation[],
  format: Format,
): MessageFormat {
  const byRoute = new Map(operations.map((operation) => [routeOf(operation), operation]));
  const byName = new Map(operations.map((operation) => [operation.name, operation]));
  const layouts = new Map(operations.map((operation) => [operation, layoutOf(operation)]));
  if (byName.size < operations.length)
    throw invalidContract(`Two operations at ${url.href} have one name. Give each contract its own address.`);
  return {
    async write(message) {
      const operation = byRoute.get(routeOfMessage(message)) as Operation;
      const layout = layouts.get(operation) as Layout;
      if (message.headers.length > 0)
        throw new ServiceError('invalid-argument', 'It was not sent: a plain message cannot carry a header.');
      const body = await bodyFrom(layout, operation.request.read(message), { format, json: 'plain' }).catch(
        (error: unknown) => {
          throw error instanceof Mismatch
            ? new ServiceError('invalid-argument', `It was not sent: ${error.describe()}.`)
            : error;
        },
      );
      const contentType = layout.isStream ? 'application/octet-stream' : `application/${format}`;
      return { type: operation.name, contentType, body: body ?? Buffer.alloc(0) };
    },
    read({ type, contentType, body: bytes }) {
      // Other programs have their own uses for the type, so it counts only where there is a choice.
      const operation = operations.length === 1 ? operations[0] : byName.get(type ?? '');
      if (!operation)
        throw invalidMessage(
          `The message has ${type ? `the type ${quoted(type)}` : 'no type'}. Set its type to one of ${[...byName.keys()].join(', ')}.`,
        );
      const layout = layouts.get(operation) as Layout;
      if (bytes.length === 0 && layout.body.length > 0 && !layout.isStream)
        throw invalidMessage(`The message is empty. Send the data for ${operation.name} as its body.`);
      const { mediaType, charset } = parseContentType(contentType);
      const document = {
        bytes,
        charset,
        maxDepth,
        json: 'plain',
        format: formatOf(mediaType) ?? format,
      } as const;
      return fitting(
        'invalid-message',
        () => `The message does not fit ${operation.name}`,
        () => operation.request.write(valuesInBody(layout, document)),
      );
    },
  };
}
