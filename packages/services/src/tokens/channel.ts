import { ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';
import { isWeb, type SettledEndpoint } from '../transport/endpoint.js';
import type { Channel, Exchange } from '../transport/transport.js';
import { ns } from '../xml/namespaces.js';
import { withToken } from './header.js';
import type { TokenKeeper } from './keeper.js';

/** Sends the client's token with each message. */
export function tokenChannel(inner: Channel, { url }: SettledEndpoint, keeper: TokenKeeper): Channel {
  const send = async (message: Message, passage: Exchange, token: string): Promise<Message | undefined> => {
    if (passage.isCancelled) return undefined;
    if (isWeb(url)) passage.bearerToken = token;
    return inner.call(isWeb(url) ? message : withToken(message, token), passage);
  };

  return {
    session: inner.session,
    close: () => inner.close(),
    async call(message, passage) {
      const token = await keeper.get();
      const first = send(message, passage, token);
      const isRefused = await first.then(
        (reply) => reply?.fault?.subcode?.namespace === ns.security,
        (error: unknown) => error instanceof ServiceError && error.code === 'unauthorized',
      );
      if (!isRefused) return first;
      // The host ran nothing, so the message can go once more, unless it is a stream and has been read.
      keeper.forget(token);
      const fresh = message.streamed ? token : await keeper.get();
      return fresh === token ? first : send(message, passage, fresh);
    },
  };
}
