import { dataTypes } from './data/types.js';
import { endpoint } from './endpoint-type.js';

/** The types that settings have, and the others that .NET's contracts need. */
export const types: Readonly<typeof dataTypes & { endpoint: typeof endpoint }> = Object.freeze({
  ...dataTypes,
  endpoint,
});

export {
  basicHttp,
  inMemory,
  netNamedPipe,
  netTcp,
  webHttp,
  wsDualHttp,
  wsHttp,
  type Binding,
  type Endpoint,
} from './bindings.js';
export { connect, connectionOf, type Client } from './client/connect.js';
export type { ClientOptions } from './client/options.js';
export type { Connection } from './client/connection.js';
export type { Call, HeaderOptions, Interceptor } from './contract/call.js';
export { defineContract } from './contract/define.js';
export { ExceptionDetail } from './contract/faults.js';
export type { CallOptions, Contract } from './contract/types.js';
export { clrNamespace, dataContract, type DataContract } from './data/data-contract.js';
export type { Output as ValueOf } from './data/wire.js';
export type { HostCall, ServiceSession } from './dispatch/host-call.js';
export { ServiceError } from './errors.js';
export { Fault } from './fault.js';
export type { HostOptions, Implementation, ServiceOptions } from './host/options.js';
export { implement, serve, type Host } from './host/serve.js';
export type { Claims } from './tokens/claims.js';
export type { Type } from '@keelson/types';
