export { types } from '@keelson/services';
export type { CorsPolicy } from './api/cors.js';
export { routes, type RouteInput, type RouteOptions, type Routes } from './api/routes.js';
export { webApi, type WebApiOptions } from './api/web-api.js';
export { createApp, listen, type AppOptions } from './app.js';
export { WebError } from './errors.js';
export type { App, SessionData, WebPlugin, WebReply, WebRequest } from './fastify-types.js';
export { html, type Html } from './html.js';
export { authenticationModule, type AuthenticationOptions } from './modules/authentication.js';
export { loggingModule, type RequestLogEntry } from './modules/logging.js';
export { requestModules, type ModulesOptions } from './modules/plugin.js';
export type { Module } from './modules/stages.js';
export { entitySet, odata, type EntitySet, type ODataOptions } from './odata/index.js';
export { restService, type RestServiceOptions } from './rest/plugin.js';
export {
  badRequest,
  created,
  noContent,
  notFound,
  ok,
  problem,
  redirect,
  type Problem,
  type Result,
} from './results.js';
export { webState, type StateOptions } from './state/plugin.js';
export type { User } from './user.js';
