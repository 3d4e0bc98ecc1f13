// Refusals and faults as HTTP answers.
import { STATUS_CODES } from 'node:http';
import { readValue, type Mismatch } from '../data/codec.js';
import type { WireFault } from '../message/message.js';
import { isBusy } from '../message/standard-faults.js';
import { writeBare, type Notation } from './body.js';
import { escapeHeader } from './text.js';

export interface RestResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Buffer | undefined;
}

export const faultHeaders = {
  blame: 'fault-blame',
  reason: 'fault-reason',
  type: 'fault-type',
  subcode: 'fault-subcode',
};

export function answerWith(
  status: number,
  type: string,
  body: Buffer | string,
  headers: object = {},
): RestResponse {
  return {
    status,
    headers: { 'content-type': type, 'x-content-type-options': 'nosniff', ...headers },
    body: typeof body === 'string' ? Buffer.from(body) : body,
  };
}

/** RFC 9457's problem details. `extension` is a further member, as JSON. */
export function problem(status: number, detail: string, headers: object = {}, extension = ''): RestResponse {
  const json = JSON.stringify({ title: STATUS_CODES[status] ?? 'Error', status, detail });
  const body = extension ? `${json.slice(0, -1)},${extension}}` : json;
  return answerWith(status, 'application/problem+json; charset=utf-8', body, headers);
}

export function badInput(mismatch: Mismatch): RestResponse {
  const name = mismatch.path.length > 0 ? mismatch.place : 'The body';
  const text = `${name} ${mismatch.message}.`;
  return problem(400, text, {}, `"errors":${JSON.stringify({ [name]: [text] })}`);
}

/** Headers tell a client that the operation gave this answer, and not the router or a proxy with the same status. */
export function faultAnswer(fault: WireFault, notation: Notation, type: string): RestResponse {
  const { code, subcode, reason, detail, detailCodec } = fault;
  if (isBusy(fault)) return problem(503, reason);
  const status = fault.status ?? (code === 'Receiver' ? 500 : 400);
  const headers = {
    [faultHeaders.blame]: code === 'Receiver' ? 'receiver' : 'sender',
    ...(subcode && { [faultHeaders.subcode]: escapeHeader(`${subcode.name} ${subcode.namespace}`.trim()) }),
  };
  if (!detail || !detailCodec) return problem(status, reason, headers);
  headers[faultHeaders.type] = escapeHeader(detail.name);
  const value = readValue(detailCodec, detail, {});
  if (notation.json === 'plain')
    return problem(
      status,
      reason,
      headers,
      `"fault":${writeBare(detailCodec, value, { ...notation, format: 'json' })}`,
    );
  // Callers of a WebFaultException expect its detail alone. Proxies refuse a long header.
  headers[faultHeaders.reason] = escapeHeader([...reason.slice(0, 600)].slice(0, 300).join(''));
  return answerWith(status, type, writeBare(detailCodec, value, notation), headers);
}
