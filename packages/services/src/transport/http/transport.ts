import type { TlsOptions } from 'node:tls';
import { quoted, ServiceError } from '../../errors.js';
import { newMessageId } from '../../message/addressing.js';
import { anonymous, fromEnvelope, toEnvelope } from '../../message/envelope.js';
import type { Message } from '../../message/message.js';
import { addressingFault, faultMessage, isBusy } from '../../message/standard-faults.js';
import { restPage } from '../../rest/page.js';
import type { SettledEndpoint } from '../endpoint.js';
import type { Channel, DialOptions, Listening, Receiver, Transport } from '../transport.js';
import { encodingOf } from './content.js';
import { dualPage, openDual } from './dual.js';
import { originFor } from './origin.js';
import { Poster } from './poster.js';
import { listenHttp } from './server.js';
import { acknowledge, respondWith, Site, type Page, type Posted } from './site.js';

/** Request and reply, with one message each way for each HTTP request. */
async function answer(
  { envelope, action, peer, response }: Posted,
  endpoint: SettledEndpoint,
  receiver: Receiver,
): Promise<void> {
  const { version } = endpoint;
  const send = (reply: Message): void => {
    const status = !reply.fault ? 200 : isBusy(reply.fault) ? 503 : 500;
    respondWith(response, status, toEnvelope(reply, version), endpoint);
  };
  let request: Message;
  try {
    request = fromEnvelope(envelope, version, action);
  } catch (error) {
    if (!(error instanceof ServiceError) || error.code !== 'binding-mismatch') throw error;
    return send(faultMessage({ code: 'VersionMismatch', reason: error.message }));
  }
  const origin = originFor(peer, response, () => acknowledge(response));
  const reply =
    action && action !== request.action
      ? addressingFault(
          'ActionMismatch',
          `HTTP gives the action ${quoted(action)}, but the Action header ${quoted(request.action)}. Send the same in both.`,
          version,
        )
      : await receiver.receive(request, origin);
  if (!reply) return void (response.headersSent || response.destroy());
  reply.relatesTo = request.id;
  send(reply);
}

function pageOf(listening: Listening, tls: TlsOptions | undefined): Page {
  const { endpoint, receiver } = listening;
  if (!receiver) return listening;
  if (endpoint.binding.name === 'webHttp') return restPage(listening, receiver);
  return endpoint.hasSessions
    ? dualPage(listening, receiver, tls)
    : { ...listening, accept: (posted) => answer(posted, endpoint, receiver) };
}

export function siteOf(group: readonly Listening[], tls: TlsOptions | undefined): Site {
  return new Site(group.map((each) => pageOf(each, tls)));
}

function requestChannel(endpoint: SettledEndpoint, options: DialOptions): Channel {
  const { url, version } = endpoint;
  const poster = new Poster(url, endpoint, options);
  return {
    async call(message, exchange) {
      message.to = url.href;
      if (version.addressing && !exchange.isOneWay) {
        message.id = newMessageId();
        message.replyTo = anonymous;
      }
      const envelope = await poster.post(
        encodingOf(endpoint).encode(toEnvelope(message, version)),
        message.action,
        exchange,
      );
      return envelope && fromEnvelope(envelope, version);
    },
    close: () => Promise.resolve(poster.close()),
  };
}

export const httpTransport: Transport = {
  listen: (group, tls) =>
    listenHttp(
      group.map((each) => pageOf(each, tls)),
      tls,
    ),
  open: (endpoint, options, signal) =>
    endpoint.hasSessions
      ? openDual(endpoint, options, signal)
      : Promise.resolve(requestChannel(endpoint, options)),
};
