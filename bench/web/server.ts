// One of the servers that run.ts compares. Each answers GET /stocks/1 with the same JSON.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import {
  authenticationModule,
  createApp,
  listen,
  loggingModule,
  problem,
  routes,
  type Module,
} from '@keelson/web';
import type Express from 'express';
import fastify from 'fastify';

// Imported, it would come wrapped in a proxy of jiti's, which breaks it.
const express = createRequire(import.meta.url)('express') as typeof Express;

const stock = (id: number): object => ({ id, symbol: 'ACME', name: 'Acme Corporation', price: 101.25 });
const users = new Map([['token', { name: 'ada' }]]);
const recent: unknown[] = [];
let logged = 0;
const log = (entry: unknown): void => void (recent[logged++ % 100] = entry);

const counts = { begun: 0, ended: 0 };

async function keelson(modules: Record<string, Module>): Promise<string> {
  const app = await createApp({ modules });
  routes(app, '/stocks').get('{id:int}', ({ params }) => stock(params.id));
  return listen(app, { host: '127.0.0.1', port: 0 });
}

const servers = {
  Fastify(): Promise<string> {
    const app = fastify();
    app.get<{ Params: { id: string } }>('/stocks/:id', ({ params }) => stock(Number(params.id)));
    return app.listen({ host: '127.0.0.1', port: 0 });
  },
  'Two small modules': () =>
    keelson({
      counting: { beginRequest: () => void counts.begun++, endRequest: () => void counts.ended++ },
      guarding: { authorizeRequest: ({ headers }) => (headers.authorization ? undefined : problem(401)) },
    }),
  'Logging, authentication': () =>
    keelson({
      logging: loggingModule(log),
      authentication: authenticationModule({ bearer: (token) => users.get(token) }),
    }),
  async Express(): Promise<string> {
    const app = express().set('etag', false).set('x-powered-by', false);
    app.get('/stocks/:id', ({ params }, response) => void response.json(stock(Number(params.id))));
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  },
};

export type ServerName = keyof typeof servers;

process.on('disconnect', () => process.exit());
process.send?.(await servers[process.argv[2] as ServerName]());
