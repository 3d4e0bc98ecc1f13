// What a client makes of an answer that is no success.
import { detailElement } from '../contract/faults.js';
import type { DeclaredFault } from '../contract/operation.js';
import { Mismatch } from '../data/codec.js';
import { ServiceError } from '../errors.js';
import { parseJson, type JsonNode, type JsonObject } from '../json/parse.js';
import { JsonReader } from '../json/read.js';
import type { WireFault } from '../message/message.js';
import { refusalOf, refusals } from '../transport/http/poster.js';
import type { Answer } from '../transport/http/requester.js';
import { isXmlName, type XmlElement } from '../xml/element.js';
import { dialectOf, readBare, type Document } from './body.js';
import { formatOf } from './media.js';
import { faultHeaders } from './problems.js';
import { unescapeHeader } from './text.js';

/** The status matters more than a body that makes no sense. */
function ifReadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Mismatch || error instanceof ServiceError) return undefined;
    throw error;
  }
}

function detailIn(
  candidates: readonly DeclaredFault[],
  problem: JsonObject | undefined,
  document: Document,
): XmlElement | undefined {
  const read = ({ codec }: DeclaredFault): unknown =>
    problem
      ? new JsonReader(dialectOf(document)).value(codec, problem.get('fault') as JsonNode)
      : readBare(codec, document);
  const fitting = candidates.flatMap((each) => ifReadable(() => detailElement(each, read(each))) ?? []);
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** @throws {ServiceError} if it was not the operation that answered */
export function faultIn(
  answer: Answer,
  mediaType: string,
  document: Document,
  faults: readonly DeclaredFault[],
): WireFault {
  const { status, statusText, headers } = answer;
  const [blame, reason, type, subcode] = Object.values(faultHeaders).map((name) =>
    headers[name] === undefined ? undefined : unescapeHeader(String(headers[name])),
  );
  const json =
    mediaType === 'application/problem+json' &&
    ifReadable(() => parseJson(document.bytes, document.maxDepth));
  const problem = json instanceof Map ? json : undefined;
  const said = problem?.get('detail');
  const text = typeof said === 'string' ? said : reason;
  // WCF does not say which type a detail has, so it is whichever one fits.
  const hasDetail = problem ? problem.has('fault') : formatOf(mediaType);
  const candidates = hasDetail ? faults.filter(({ name }) => name === (type ?? name)) : [];
  const detail = detailIn(candidates, problem, document);

  if (status < 400 || status > 599 || (!blame && !detail && (status in refusals || status === 407)))
    throw refusalOf(answer, mediaType, text);
  if (!blame && !detail && (status === 405 || status === 406))
    throw new ServiceError(
      'binding-mismatch',
      `The host answered ${status}. Check that both sides give the operation the same method, template and format.`,
    );
  const [name, ...namespace] = subcode?.split(' ') ?? [];
  return {
    code: (blame ? blame === 'receiver' : status >= 500) ? 'Receiver' : 'Sender',
    subcode: isXmlName(name) ? { name, namespace: namespace.join(' ') } : undefined,
    reason: text ?? `The host answered ${status} ${statusText}.`,
    detail,
    status,
  };
}
