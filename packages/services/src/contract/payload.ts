import { Mismatch, within, type Field, type WriteGraph } from '../data/codec.js';
import { Fields } from '../data/fields.js';
import { invalidContract, quoted } from '../errors.js';
import { Message } from '../message/message.js';
import { keyOf, XmlElement, type QName } from '../xml/element.js';

export type Values = Record<string, unknown>;

function holding(children: readonly XmlElement[]): XmlElement {
  const holder = new XmlElement('', '');
  holder.children = children;
  return holder;
}

export function writeHeaders(headers: Fields, values: Values, message: Message): void {
  const holder = holding([]);
  headers.write(holder, values, { depth: 0, lastId: 0 });
  for (const element of holder.children) {
    const field = headers.list.find(({ name, namespace }) => element.is(name, namespace));
    message.headers.push({ element, mustUnderstand: field?.mustUnderstand ?? false });
  }
}

export function readHeaders(headers: Fields, message: Message, values: Values): void {
  for (const field of headers.list) message.header(field);
  headers.read(holding(message.headers.map(({ element }) => element)), values);
}

/** The layout of one direction of an operation: its action, its headers and its body. */
export class Payload {
  readonly body: Fields;
  readonly headers: Fields;
  readonly keys: ReadonlySet<string>;
  /** How deep in the envelope the stream's element is, or 0 if there is none. */
  readonly streamDepth: number;
  /** Its one parameter is the whole body as raw XML, as with WCF's Message. */
  readonly isRaw: boolean;

  constructor(
    readonly action: string,
    readonly wrapper: QName | undefined,
    fields: readonly Field[],
    place: string,
  ) {
    this.body = new Fields(fields.filter(({ as }) => as !== 'header'));
    this.headers = new Fields(fields.filter(({ as }) => as === 'header'));
    this.keys = new Set(fields.map(({ key }) => key));
    const stream = fields.find(({ codec }) => codec.form.kind === 'stream');
    if (stream && (stream.as || this.body.list.length > 1))
      throw invalidContract(
        `${place}.${stream.key} is a stream, so it must be alone in the body. Send the others as headers.`,
      );
    const [only] = this.body.list;
    this.isRaw =
      !wrapper && this.body.list.length === 1 && only?.as === 'content' && only.codec.form.kind === 'xml';
    if (!wrapper && !this.isRaw && fields.some(({ as }) => as === 'attribute' || as === 'content'))
      throw invalidContract(`${place} has no wrapper to hold an attribute or content. Keep the wrapper.`);
    this.streamDepth = !stream ? 0 : wrapper ? 4 : 3;
  }

  /** @throws {Mismatch} */
  write(values: Values): Message {
    const graph: WriteGraph = { depth: 0, lastId: 0 };
    const parent = new XmlElement(this.wrapper?.name ?? '', this.wrapper?.namespace ?? '');
    this.body.write(parent, values, graph);
    const message = new Message(this.action, this.wrapper ? [parent] : parent.children);
    message.streamed = graph.streamed;
    if (this.headers.list.length > 0) writeHeaders(this.headers, values, message);
    return message;
  }

  /** @throws {Mismatch} */
  read(message: Message): Values {
    const { wrapper } = this;
    const [first] = message.body;
    const isBare = !wrapper || (!first && this.body.list.length === 0);
    if (!isBare && !first?.is(wrapper.name, wrapper.namespace)) {
      const found = first ? quoted(keyOf(first)) : 'nothing';
      throw within(
        'the body',
        new Mismatch(`holds ${found}, where the contract has ${quoted(keyOf(wrapper))}`),
      );
    }
    const values: Values = {};
    this.body.read(isBare ? holding(message.body) : (first as XmlElement), values);
    if (this.headers.list.length > 0) readHeaders(this.headers, message, values);
    return values;
  }
}
