import type { WebReply, WebRequest } from '../fastify-types.js';

/** ASP.NET's stages, in its order, by when Fastify reaches them. */
export const stages = {
  beforeBody: [
    'beginRequest',
    'authenticateRequest',
    'postAuthenticateRequest',
    'authorizeRequest',
    'postAuthorizeRequest',
    'resolveRequestCache',
    'postResolveRequestCache',
    'mapRequestHandler',
    'postMapRequestHandler',
  ],
  beforeHandler: ['acquireRequestState', 'postAcquireRequestState', 'preRequestHandlerExecute'],
  afterHandler: [
    'postRequestHandlerExecute',
    'releaseRequestState',
    'postReleaseRequestState',
    'updateRequestCache',
    'postUpdateRequestCache',
  ],
  onError: ['error'],
  atEnd: ['logRequest', 'postLogRequest', 'endRequest'],
} as const;

export type Phase = keyof typeof stages;
export type Stage = (typeof stages)[Phase][number];

/** Before the handler, it ends the request by returning a result or sending a reply. `error` is what failed, if anything has. */
export type Subscriber = (request: WebRequest, reply: WebReply, error?: unknown) => unknown;

/** A function for each stage that it subscribes to. */
export type Module = { readonly [Name in Stage]?: Subscriber };
