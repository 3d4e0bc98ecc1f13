import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { Given, Then, When } from '@cucumber/cucumber';
import { MemoryStore } from '@fastify/session';
import fastify from 'fastify';
import { name, namesFor } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

namesFor(['web'], () => ({ MemoryStore }));

Given('a plain Fastify app', function (this: KeelsonWorld) {
  const app = fastify();
  this.cleanUps.push(() => app.close());
  name(this, { app });
});

When('the clock moves on {int} seconds', function (this: KeelsonWorld, seconds: number) {
  const now = Date.now() + seconds * 1000;
  mock.timers.reset();
  mock.timers.enable({ apis: ['Date'], now });
  this.cleanUps.unshift(() => mock.timers.reset());
});

Then('the response is a valid OpenAPI {word} document', async function (this: KeelsonWorld, version: string) {
  const { Validator } = await import('@seriousme/openapi-schema-validator');
  const validator = new Validator();
  const document = this.names.response.json;
  assert.deepEqual(await validator.validate(document), { valid: true });
  assert.equal(validator.version, version);
  // The validator does not compare a path's parameters with those that are declared.
  for (const [path, operations] of Object.entries<object>(document.paths))
    for (const { parameters = [] } of Object.values(operations))
      assert.deepEqual(
        parameters
          .filter((each) => each.in === 'path')
          .map(({ name }) => `{${name}}`)
          .sort(),
        (path.match(/\{[^}]*\}/g) ?? []).sort(),
        path,
      );
});
