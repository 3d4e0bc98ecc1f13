import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { ignore, ServiceError } from '../../errors.js';
import { hostOf, portOf, type SettledEndpoint } from '../endpoint.js';
import { connectionFailed } from '../sockets.js';
import type { DialOptions } from '../transport.js';
import { pipePath } from './pipe.js';
import { errorOfFrame, frame, stringFrame, styleOf, tlsUpgrade, windowsAdvice } from './records.js';
import { Wire } from './wire.js';

async function expect(wire: Wire, type: number): Promise<void> {
  const answer = await wire.frame();
  if (answer.type !== type) throw errorOfFrame(answer);
}

/** Connects, and gets through the preamble and any change to TLS. */
export async function dial(
  endpoint: SettledEndpoint,
  options: DialOptions,
  signal: AbortSignal,
): Promise<Wire> {
  signal.throwIfAborted();
  const { url, hasTls, isStreamed } = endpoint;
  const host = hostOf(url);
  const socket = net.connect(
    url.protocol === 'net.pipe:'
      ? { path: pipePath(endpoint) }
      : { host, port: portOf(url), noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 },
  );
  let wire = new Wire(socket);
  const abort = (): void => void wire.socket.destroy(signal.reason as Error);
  signal.addEventListener('abort', abort);
  let isConnected = false;
  try {
    await once(socket, 'connect');
    isConnected = true;
    const { mode, encoding } = styleOf(isStreamed);
    const preamble = [
      Buffer.of(frame.version, 1, 0, frame.mode, mode),
      stringFrame(frame.via, url.href),
      Buffer.of(frame.knownEncoding, encoding),
      hasTls ? stringFrame(frame.upgradeRequest, tlsUpgrade) : Buffer.of(frame.preambleEnd),
    ];
    socket.write(Buffer.concat(preamble));
    if (hasTls) {
      await expect(wire, frame.upgradeResponse);
      const servername = net.isIP(host) ? undefined : host;
      const secured = tls
        .connect({ host, servername, ...options.tls, socket: wire.detach() })
        .on('error', ignore);
      wire = new Wire(secured);
      await once(secured, 'secureConnect');
      secured.write(Buffer.of(frame.preambleEnd));
    }
    await expect(wire, frame.preambleAck);
    return wire;
  } catch (error) {
    wire.socket.destroy();
    if (!isConnected || signal.aborted || (error as ServiceError).code !== 'connection-lost')
      throw connectionFailed(error);
    const problem =
      'The host ended the connection before it was open. Check that both sides have the same binding and security.';
    // WCF sends no fault to a client that skips the security it needs.
    const advice = url.protocol === 'net.tcp:' && !hasTls ? ` ${windowsAdvice}` : '';
    throw new ServiceError('connection-failed', problem + advice, { cause: error });
  } finally {
    signal.removeEventListener('abort', abort);
  }
}
