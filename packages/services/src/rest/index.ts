// For a web framework that does its own routing, as @keelson/web does.
import { webHttp, type WebHttpOptions } from '../bindings.js';
import { compiledOf } from '../contract/define.js';
import type { Method } from '../contract/http.js';
import type { Contract } from '../contract/types.js';
import { behaviourOptions, reporter, Service, type Behaviour } from '../dispatch/service.js';
import { Throttle } from '../dispatch/throttle.js';
import { requireKnown } from '../errors.js';
import { checkHostOptions, type HostOptions } from '../host/options.js';
import { atMost } from '../timing.js';
import { requireFit, settle } from '../transport/endpoint.js';
import { answer, type RestRequest } from './answer.js';
import type { RestResponse } from './problems.js';
import { routesOf } from './routes.js';
import { schemasOf, type RestSchemas } from './schemas.js';

const styleOptions = ['json', 'format', 'bodyStyle', 'maxDepth'] as const;
const hostOptions = ['maxConcurrentCalls', 'maxQueuedCalls', 'closeTimeout', 'onError'] as const;

export type RestOptions = Behaviour &
  Pick<WebHttpOptions, (typeof styleOptions)[number]> &
  Pick<HostOptions, (typeof hostOptions)[number]>;

export interface RestRoute {
  /** The operation's key in the contract. */
  readonly operation: string;
  readonly method: Method;
  /** The parts of the path: text, or a variable that is one part or all the rest. */
  readonly path: readonly (string | { readonly name: string; readonly isRest: boolean })[];
  readonly schemas: RestSchemas;
  /** The status of a call that goes well. */
  readonly status: number;
  /** It never rejects: bad input and faults are responses. */
  answer(request: RestRequest): Promise<RestResponse>;
}

/**
 * Runs an implementation with no server, and gives a route for each operation. `path` is where they will be mounted.
 *
 * @throws {ServiceError} `invalid-contract`, `invalid-options` or `binding-mismatch`
 */
export async function openRest(
  contract: Contract,
  implementation: unknown,
  path: string,
  options: RestOptions = {},
): Promise<{ readonly routes: readonly RestRoute[]; close(): Promise<void> }> {
  requireKnown(options, [...styleOptions, ...behaviourOptions, ...hostOptions], 'A REST service');
  const { json, format, bodyStyle, maxDepth, ...host } = options;
  checkHostOptions(host);
  const compiled = compiledOf(contract);
  const endpoint = settle({ address: path, binding: webHttp({ json, format, bodyStyle, maxDepth }) }, 'host');
  requireFit(compiled, endpoint);
  const throttle = new Throttle(host);
  const report = reporter(host.onError);
  const service = new Service(compiled.compiled, implementation, host, {
    throttle,
    report,
    canCallBack: false,
  });
  const routes = routesOf(compiled.compiled, endpoint.binding).map((route): RestRoute => ({
    operation: route.operation.key,
    method: route.method,
    path: route.segments.map((each) =>
      typeof each === 'string' ? each : { name: each.field.key, isRest: each.isRest },
    ),
    schemas: schemasOf(route),
    status: route.status,
    answer: (request) =>
      answer(route, request, endpoint.maxDepth, {
        receive: (message, origin) => service.invoke(route.operation, message, origin, endpoint, undefined),
        report,
      }),
  }));
  await service.instances.open();
  return {
    routes,
    async close() {
      throttle.isClosing = true;
      await atMost(host.closeTimeout ?? 30_000, throttle.taken.idle());
      throttle.abandon.abort();
      await service.instances.close();
    },
  };
}
