import http from 'node:http';
import https from 'node:https';
import { createInterface } from 'node:readline';
import type { ConnectionOptions } from 'node:tls';

/** The server sends a comment every 15 seconds, so this much silence is a dead connection. */
const silence = 40_000;

/** Reads the server's stream of events until it ends, on a socket that does not keep the process alive. */
export function hearChanges(
  url: string,
  { token, tls, signal }: { token: string; tls: ConnectionOptions | undefined; signal: AbortSignal },
  notify: () => void,
): Promise<void> {
  const options = {
    ...tls,
    agent: false,
    timeout: silence,
    signal,
    headers: { authorization: `Bearer ${token}` },
  };
  return new Promise((resolve) => {
    const request = (url.startsWith('https:') ? https : http).get(url, options, (response) => {
      if (response.statusCode !== 200) return void request.destroy();
      createInterface(response)
        .on('line', (line) => line.startsWith('data:') && notify())
        .on('error', () => undefined);
    });
    request
      .on('socket', (socket) => socket.unref())
      .on('timeout', () => request.destroy())
      .on('error', () => undefined)
      .on('close', resolve);
  });
}
