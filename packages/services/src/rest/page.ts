// A webHttp endpoint on the host's own HTTP server.
import { readBody } from '../transport/http/body.js';
import { callerOf } from '../transport/http/callers.js';
import { refusalFor } from '../transport/http/refusal.js';
import { discardRest, originOf, requireUnread, type Page, type Visit } from '../transport/http/site.js';
import type { Listening, Receiver } from '../transport/transport.js';
import { matchPath } from './address.js';
import { answer } from './answer.js';
import { answerWith, problem, type RestResponse } from './problems.js';
import { mostParticularFirst, routesOf, type Route } from './routes.js';

interface Match {
  readonly route: Route;
  readonly variables: readonly string[];
}

function miss(matches: readonly Match[], method = ''): RestResponse {
  if (matches.length === 0) return problem(404, 'No operation has this path. Check the address.');
  const methods = matches.flatMap(({ route }) => (route.method === 'GET' ? ['GET', 'HEAD'] : route.method));
  const allow = [...new Set(methods)].sort().join(', ');
  return problem(405, `This path does not take ${method}. Use ${allow}.`, { allow });
}

export function restPage(listening: Listening, receiver: Receiver): Page {
  const { endpoint, document } = listening;
  const operations = receiver.contracts.flatMap(({ compiled }) => compiled);
  const routes = mostParticularFirst(routesOf(operations, endpoint.binding));

  const serve = async (
    matches: readonly Match[],
    { query, request, response }: Visit,
  ): Promise<RestResponse> => {
    const peer = await callerOf(request, listening);
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const match = matches.find(({ route }) => route.method === method);
    if (!match) return miss(matches, request.method);
    requireUnread(request, endpoint);
    const body = await readBody(request, endpoint);
    return answer(
      match.route,
      { variables: match.variables, query, body, peer, response },
      endpoint.maxDepth,
      receiver,
    );
  };

  const send = async (
    answering: Promise<RestResponse> | RestResponse,
    { request, response }: Visit,
  ): Promise<void> => {
    const { status, headers, body } = await Promise.resolve(answering).catch((error: unknown) => {
      const refusal = refusalFor(error, listening);
      return problem(refusal.status, refusal.message, refusal.headers);
    });
    if (!request.complete) discardRest(request, status === 408 ? 0 : endpoint.readTimeout);
    response
      .writeHead(status, { ...headers, ...(status !== 204 && { 'content-length': body?.length ?? 0 }) })
      .end(body);
  };

  return {
    ...listening,
    serveBelow(visit) {
      const { path, query, request, hasNext } = visit;
      // A config file often has the WSDL of the SOAP endpoints at this same base address.
      const wsdl =
        path.length < 2 && request.method === 'GET' && document?.(query, originOf(request, endpoint));
      if (wsdl) return send(answerWith(200, 'text/xml; charset=utf-8', wsdl), visit);
      const matches = routes.flatMap((route) => {
        const variables = matchPath(route, path);
        return variables ? [{ route, variables }] : [];
      });
      return matches.length === 0 && hasNext ? undefined : send(serve(matches, visit), visit);
    },
  };
}
