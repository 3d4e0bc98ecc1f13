import { Writable } from 'node:stream';
import { Given } from '@cucumber/cucumber';
import * as services from '@keelson/services';
import * as web from '@keelson/web';
import { latch } from '../services/hosting.js';
import { name, namesFor, run, runAsync } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

// `createApp` is the real one, except that the app closes with the scenario, and what it logs as an error goes to `hidden`.
namesFor(['web'], (world) => {
  const hidden = [];
  const stream = new Writable({
    write: (line, _, done) => (hidden.push(JSON.parse(line).err ?? {}), done()),
  });
  return {
    ...services,
    ...web,
    log: [],
    hidden,
    latch,
    secret: 'a secret for the scenarios, and nothing else',
    async createApp(options: web.AppOptions = {}) {
      const fastify = { logger: { level: 'error', stream }, forceCloseConnections: true, ...options.fastify };
      const app = await web.createApp({ ...options, fastify });
      world.cleanUps.push(() => app.close());
      return app;
    },
  };
});

function create(this: KeelsonWorld, options: string | null) {
  return this.attempt(async () =>
    name(this, { app: await this.names.createApp(run(this, options ?? '{}')), address: undefined }),
  );
}

Given(/^a web app(?: with `(.+)`)?$/, create);
Given('a web app with:', create);

function extend(this: KeelsonWorld, code: string) {
  return this.attempt(() => runAsync(this, code, { isBody: true }));
}

Given(/^it has `(.+)`$/, extend);
Given('it has:', extend);

/** The app starts listening when it is first asked something. */
export async function addressOf(world: KeelsonWorld): Promise<string> {
  world.throwUnexpected();
  return (world.names.address ??= await web.listen(world.names.app, { port: 0, host: '127.0.0.1' }));
}

Given('it is listening', function (this: KeelsonWorld) {
  return this.attempt(() => addressOf(this));
});
