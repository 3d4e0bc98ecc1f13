import { createApp, created, notFound, routes, types, type RouteInput } from '@keelson/web';
import { z } from 'zod';
import { expectType } from '../../../../scripts/expect-type.js';

const app = await createApp();

routes(app, '/desks/{desk:alpha}')
  .get('{id:int:min(1)}/{big:long}/{open:bool}/{price:decimal}', ({ params }) => {
    expectType<{ desk: string; id: number; big: bigint; open: boolean; price: string }>()(params);
    // @ts-expect-error the template has no such parameter
    return params.other as unknown;
  })
  .get('{page:int=1}/{size:int?}', ({ params }) => {
    expectType<{ desk: string; page: number; size: number | undefined }>()(params);
  })
  .get('files/{*path}', ({ params }) => expectType<string>()(params.path))
  .post(
    '',
    { query: { limit: types.nullable(types.int32()) }, body: z.object({ symbol: z.string() }) },
    ({ query, body }) => {
      expectType<number | null>()(query.limit);
      expectType<{ symbol: string }>()(body);
      expectType<{ symbol: string }>()(created('/1', body).body);
    },
  );

const find = ({ params }: Pick<RouteInput<'{id:int}'>, 'params'>) => notFound(`No stock ${params.id}.`);
routes(app).get('{id:int}', find);
// @ts-expect-error this id is text
routes(app).get('{id}', find);

declare module '@keelson/web' {
  interface SessionData {
    basket?: string[];
  }
}
routes(app).get('basket', ({ request }) => expectType<string[] | undefined>()(request.session.basket));
app.get('/plain', (request) => expectType<string[] | undefined>()(request.session.basket));

await createApp({ fastify: { http: { maxHeaderSize: 32_768 } } });

// @ts-expect-error there is no such stage
await createApp({ modules: { timing: { startRequest() {} } } });
