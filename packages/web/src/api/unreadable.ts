import type { Socket } from 'node:net';
import { problem } from '../results.js';

const known = new Map([
  [
    'HPE_HEADER_OVERFLOW',
    problem(431, 'The address and headers are too long. Shorten the query, or raise http.maxHeaderSize.'),
  ],
  [
    'ERR_HTTP_REQUEST_TIMEOUT',
    problem(408, 'The request came too slowly. Send it again, or raise requestTimeout.'),
  ],
]);
const malformed = problem(400, 'The request is not valid HTTP. Percent-encode any spaces in its address.');

/** Answers what Node could not read as a request, so that there is no reply to send with. */
export function answerUnreadable(error: NodeJS.ErrnoException, socket: Socket): void {
  const { status, headers, body } = known.get(error.code ?? '') ?? malformed;
  const json = JSON.stringify(body);
  const head = [
    `HTTP/1.1 ${status} ${body.title}`,
    `content-type: ${headers['content-type']}`,
    `content-length: ${json.length}`,
    'connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${json}`);
  socket.destroy();
}
