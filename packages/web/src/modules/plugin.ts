import { isAsyncFunction } from 'node:util/types';
import type { FastifyInstance, FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify';
import plugin from 'fastify-plugin';
import { requireKnown, WebError } from '../errors.js';
import { addPrincipal, challengeKey, type Challenger } from '../user.js';
import { Passage, type Pipeline } from './passage.js';
import { stages, type Module, type Stage, type Subscriber } from './stages.js';
import { orderFromConfig } from './web-config.js';

export interface ModulesOptions {
  /** By name. Unless `order` or `webConfig` says otherwise they all run, in this order. */
  readonly modules: Readonly<Record<string, Module>>;
  /** The names of those that run, as from a setting. */
  readonly order?: readonly string[] | undefined;
  /** A Web.config, whose add, remove and clear lines are applied last. */
  readonly webConfig?: string | undefined;
}

const stageNames: readonly string[] = Object.values(stages).flat();

function runningModules(options: ModulesOptions): Module[] {
  requireKnown(options, ['modules', 'order', 'webConfig'], 'requestModules');
  const { modules = {}, webConfig } = options;
  const registered = Object.keys(modules);
  const { order = registered } = options;
  if (!Array.isArray(options.order ?? []))
    throw new WebError(
      'invalid-options',
      `The order of modules is ${JSON.stringify(order)}. Give a list of names from: ${registered.join(', ')}.`,
    );
  for (const [index, name] of order.entries())
    if (!registered.includes(name) || order.indexOf(name) < index)
      throw new WebError(
        'invalid-options',
        `The order of modules cannot have "${name}" there. Name each of these at most once: ${registered.join(', ')}.`,
      );
  for (const [name, module] of Object.entries(modules)) {
    // An instance of a class may have other members, but a plain object's stray function is a misspelt stage.
    if (Object.getPrototypeOf(module ?? 0) === Object.prototype)
      requireKnown(module, stageNames, `The module "${name}"`);
    if (!stageNames.some((stage) => typeof module?.[stage as Stage] === 'function'))
      throw new WebError(
        'invalid-options',
        `The module "${name}" subscribes to no stage. Give it a function such as beginRequest, or call the function that makes it.`,
      );
  }
  return (webConfig ? orderFromConfig(webConfig, order, registered) : order).map(
    (name) => modules[name] as Module,
  );
}

/**
 * A reply is a thenable that waits for the response. Once the response is waiting for modules, an async function that gives
 * the reply back, as `reply.header` does, would never end. So it gets a reply with no `then`.
 */
function subscriberOf(module: Module, stage: Stage, isAnswered: boolean): Subscriber | undefined {
  const subscriber = module[stage]?.bind(module);
  if (!subscriber || !isAnswered || !isAsyncFunction(module[stage])) return subscriber;
  const get = (reply: FastifyReply, key: PropertyKey): unknown =>
    key === 'then' ? undefined : Reflect.get(reply, key);
  return (request, reply, error) => subscriber(request, new Proxy(reply, { get }), error);
}

function pipelineOf(running: readonly Module[]): Pipeline {
  const subscribers = Object.entries(stages).map(([phase, names]) => [
    phase,
    names.flatMap((stage) =>
      running.flatMap((module) => subscriberOf(module, stage, !phase.startsWith('before')) ?? []),
    ),
  ]);
  return Object.fromEntries(subscribers) as Pipeline;
}

function addHooks(app: FastifyInstance, pipeline: Pipeline): void {
  // Each registration has its own, so a plugin can add modules for its routes alone.
  const key = Symbol('passage');
  const passageOf = (request: FastifyRequest): Passage | undefined =>
    (request as unknown as Record<symbol, Passage | undefined>)[key];
  const begin = (request: FastifyRequest, reply: FastifyReply): Passage => {
    const passage = ((request as unknown as Record<symbol, Passage>)[key] = new Passage(
      pipeline,
      request,
      reply,
    ));
    reply.raw.on('close', () => passage.closed());
    return passage;
  };
  // Fastify makes a class of replies for each app, so no other app sees this.
  const noticeSends = (replies: FastifyReply): void => {
    const send = Reflect.get(replies, 'send');
    Object.assign(replies, {
      [key]: true,
      send(this: FastifyReply, payload?: unknown) {
        const passage = passageOf(this.request);
        if (passage) passage.isSending = true;
        return send.call(this, payload);
      },
    });
  };
  app.decorateRequest(key, undefined);
  app.addHook('onRequest', (request, reply, done) => {
    if (!(key in reply)) noticeSends(Object.getPrototypeOf(reply) as FastifyReply);
    begin(request, reply).enter('beforeBody', done);
  });
  app.addHook('preHandler', (request, _reply, done) => passageOf(request)?.enter('beforeHandler', done));
  app.addHook('onRoute', (route) => {
    const { handler } = route;
    route.handler = function (request, reply) {
      const outcome = handler.call(this, request, reply);
      passageOf(request)?.handling(outcome);
      return outcome;
    };
  });
  // A hook before these, such as CORS's, may have answered or failed before BeginRequest.
  app.addHook('onError', (request, reply, error, done) =>
    (passageOf(request) ?? begin(request, reply)).failed(error, done),
  );
  app.addHook('onSend', (request, reply, _payload, done) =>
    (passageOf(request) ?? begin(request, reply)).leave(done),
  );
}

/** Passes each request through ASP.NET's stages. Await its registration before adding routes. */
export const requestModules: FastifyPluginCallback<ModulesOptions> = plugin(
  (app, options: ModulesOptions, done) => {
    try {
      addPrincipal(app);
      const running = runningModules(options);
      const challenges = running.flatMap((module) => (module as Challenger)[challengeKey] || []);
      if (challenges.length > 0) Object.assign(app, { [challengeKey]: challenges.join(', ') });
      addHooks(app, pipelineOf(running));
    } catch (error) {
      return done(error as Error);
    }
    done();
  },
  { name: '@keelson/web/modules', fastify: '5.x' },
);
