// Follows a request's path through the rows, and answers with what is there.
import type { FastifyReply } from 'fastify';
import { WebError } from '../errors.js';
import { notFound, problem } from '../results.js';
import { isRows, type Rows } from './entity-set.js';
import { JsonWriter } from './json.js';
import type { Limits } from './limits.js';
import { keyText, selectList } from './links.js';
import { qualifiedName } from './metadata.js';
import { itemOf, type Entity, type Layout } from './model.js';
import { readOptions, type Options } from './options.js';
import { awaitedPageOf, type Choice, type Page } from './page.js';
import { readPath } from './path.js';
import { preferencesOf } from './preferences.js';
import { Refusal } from './refusal.js';
import { Visit } from './visit.js';

export interface Service {
  /** With no closing slash. */
  readonly root: string;
  readonly namespace: string;
  readonly limits: Limits;
}

export const jsonType = 'application/json; odata.metadata=minimal; charset=utf-8';
const textType = 'text/plain; charset=utf-8';

function whenCallerLeaves({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Refusal(problem(408, 'The caller hung up.')));
  // Not at once, as the query closes only a source that it has opened.
  if (raw.destroyed) setImmediate(abort);
  else raw.once('close', abort);
  return controller.signal;
}

function contextOf(layout: Layout, options: Options, { root, namespace }: Service): string {
  const item = itemOf(layout);
  const set = item.form === 'structure' ? item.set : undefined;
  const name = set?.name ?? qualifiedName(layout, namespace);
  return `${root}/$metadata#${name}${selectList(options)}${set && layout === item ? '/$entity' : ''}`;
}

/** Sets the status and the headers, and gives the body. `rest` is the path after the set's name. */
export async function answer(
  entity: Entity,
  rest: string,
  service: Service,
  reply: FastifyReply,
): Promise<string | Buffer> {
  const { request } = reply;
  const preferences = preferencesOf(request);
  const pageSize = Math.min(preferences.pageSize ?? Infinity, service.limits.pageSize);
  const visit = new Visit(request, { ...service.limits, pageSize });
  const { steps, layout, ending } = readPath(entity, rest, visit);
  const options = readOptions(preferences.options, visit, layout);

  const { rows, name } = entity.set;
  let value: unknown = typeof rows === 'function' ? await rows(request) : rows;
  if (!isRows(value))
    throw new WebError(
      'invalid-options',
      `The function of ${name} gave no rows. Return an iterable or an async iterable.`,
    );
  let address = `${service.root}/${name}`;
  const choose = (choice: Choice): Promise<Page> =>
    awaitedPageOf(value as Rows<unknown>, choice, visit, () => whenCallerLeaves(reply));
  for (const step of steps) {
    if (value === null) throw new Refusal(notFound('The path goes on from a null. Check the address.'));
    if ('read' in step) {
      value = step.read(value, request);
      address += `/${step.name}`;
      continue;
    }
    [value] = (await choose({ filter: step.hasKey, top: 1 })).rows;
    if (!value)
      throw new Refusal(notFound(`${step.entity.set.name} has no row with this key. Check the address.`));
    address += keyText(step.entity, value, request);
  }

  const typed = <Body>(type: string, body: Body): Body => (reply.header('content-type', type), body);
  if (value === null) return (reply.code(204), '');
  if (ending === '$count')
    return typed(textType, String((await choose({ filter: options.filter, top: 0, count: true })).count));
  if (ending && layout.form === 'scalar')
    return value instanceof Uint8Array
      ? typed('application/octet-stream', Buffer.from(value))
      : typed(textType, layout.text(value));

  const { quotesLongNumbers, carried } = preferences;
  const writer = new JsonWriter(visit, quotesLongNumbers, carried);
  const members =
    layout.form === 'list'
      ? writer.page('', layout, await choose(options), options, () => address)
      : layout.form === 'structure'
        ? writer.members(layout, value, options, () => address)
        : [`"value":${writer.value(layout, value, options, () => address)}`];
  if (preferences.pageSize) reply.header('preference-applied', `odata.maxpagesize=${pageSize}`);
  const context = `"@odata.context":${JSON.stringify(contextOf(layout, options, service))}`;
  const type = quotesLongNumbers ? `${jsonType}; IEEE754Compatible=true` : jsonType;
  return typed(type, `{${[context, ...members].join(',')}}`);
}
