import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { OpenOptions, SettingsDefinition } from '@keelson/settings';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HttpError, open, visitorOf, type Visitor } from '../server/front.js';
import type { PlaceWanted } from '../server/group.js';
import type { ChangeStreams } from '../server/streams.js';
import type { Choice, Entry, Overview } from './model.js';
import { Sheet } from './sheet.js';

/** What one visitor may edit. */
export interface Desk extends Omit<Overview, 'groups'> {
  readonly definitions: readonly SettingsDefinition[];
  readonly stampKey: string;
  /** @throws {SettingsError} if the visitor may not open that place. */
  optionsFor(group: string, wanted: PlaceWanted): OpenOptions;
}

const assets = [
  ['/', 'index.html', 'text/html'],
  ['/editor.js', 'main.js', 'text/javascript'],
  ['/editor.css', 'style.css', 'text/css'],
] as const;

const text = { type: 'string', default: '' };
const querystring = {
  type: 'object',
  properties: {
    group: text,
    version: text,
    instance: text,
    name: text,
    before: { type: 'integer' },
    scope: { enum: ['user', 'application'] },
  },
};
const entry = {
  type: 'object',
  required: ['name'],
  properties: { name: { type: 'string' }, text: { type: 'string' }, stamp: { type: 'string' } },
};
const taking = (body?: object): object => ({ schema: { querystring, ...(body && { body }) } });

type Request<Body = unknown> = { Querystring: Choice & { name: string; before?: number }; Body: Body };

export function addEditor(
  front: FastifyInstance,
  streams: ChangeStreams,
  deskFor: (visitor: Visitor) => Desk,
): void {
  const deskOf = ({ raw }: FastifyRequest): Desk => deskFor(visitorOf(raw.headers));
  const sheetOf = (request: FastifyRequest<Request>): Sheet => {
    const desk = deskOf(request);
    const { group, scope, version, instance } = request.query;
    const definition = desk.definitions.find(({ name }) => name === group);
    if (!definition) throw new HttpError(404, 'There is no such group of settings. Load the page again.');
    const isApplication = scope === 'application';
    return new Sheet(
      definition,
      desk.optionsFor(group, { version, instance, isApplication }),
      isApplication,
      desk.stampKey,
    );
  };

  for (const [path, file, type] of assets) {
    const content = readFileSync(new URL(`../page/${file}`, import.meta.url));
    front.get(path, open, (_request, reply) => reply.type(`${type}; charset=utf-8`).send(content));
  }

  front.get('/editor/overview', (request): Overview => {
    const { title, user, definitions, mayAdminister, choosesPlace } = deskOf(request);
    return { title, user, mayAdminister, choosesPlace, groups: definitions.map(({ name }) => name) };
  });

  front.get<Request>('/editor/values', taking(), (request) => {
    const sheet = sheetOf(request);
    return sheet.using((settings) => sheet.view(settings));
  });

  front.post<Request<Entry>>('/editor/check', taking(entry), (request) => ({
    issue: sheetOf(request).read(request.body).issue,
  }));

  front.post<Request<Entry[]>>(
    '/editor/save',
    taking({ type: 'array', items: entry, maxItems: 1000 }),
    (request) => {
      const sheet = sheetOf(request);
      return sheet.using((settings) => sheet.save(settings, request.body));
    },
  );

  front.get<Request>('/editor/history', taking(), (request) => {
    const { name, before } = request.query;
    return sheetOf(request).using((settings) =>
      settings.history({ name: name || undefined, before, limit: 20 }),
    );
  });

  const change = { type: 'object', required: ['id'], properties: { id: { type: 'integer' } } };
  front.post<Request<{ id: number }>>('/editor/roll-back', taking(change), (request) => {
    const sheet = sheetOf(request);
    const { id } = request.body;
    return sheet.using(async (settings) => {
      const [found] = await settings.history({ before: id + 1, limit: 1 });
      if (found?.id !== id)
        throw new HttpError(404, 'The history no longer has that change. Set the value by hand.');
      await settings.rollBack(found);
      return sheet.view(settings);
    });
  });

  front.get<Request>('/editor/changes', taking(), (request, reply) => {
    const sheet = sheetOf(request);
    return streams.send(reply, (notify, signal) =>
      sheet.using(
        async ({ loaded, failed }) => {
          loaded.subscribe(notify);
          failed.subscribe(notify);
          notify();
          if (!signal.aborted) await once(signal, 'abort');
        },
        { watch: true },
      ),
    );
  });
}
