import { routeOf, routeOfMessage } from '../contract/define.js';
import type { Operation } from '../contract/operation.js';
import { invalidOptions, quoted } from '../errors.js';
import type { Message } from '../message/message.js';
import { addressingFault } from '../message/standard-faults.js';
import { addressOf, type SettledEndpoint } from '../transport/endpoint.js';
import type { Origin } from '../transport/transport.js';
import type { ServiceSession } from './host-call.js';
import type { Service } from './service.js';

/** Finds the operation for a message, among the services at one address. */
export class Router {
  readonly #routes = new Map<string, readonly [Service, Operation]>();

  constructor(readonly endpoint: SettledEndpoint) {}

  add(service: Service): void {
    for (const operation of service.operations) {
      const route = routeOf(operation);
      if (this.#routes.has(route))
        throw invalidOptions(
          `Two operations at ${addressOf(this.endpoint)} have the action ${quoted(route)}. Give each contract its own address.`,
        );
      this.#routes.set(route, [service, operation]);
    }
  }

  streamDepth(action: string): number {
    return this.#routes.get(action)?.[1].request.streamDepth ?? 0;
  }

  dispatch(message: Message, origin: Origin, session?: ServiceSession): Promise<Message | undefined> {
    const route = this.#routes.get(routeOfMessage(message));
    if (route) return route[0].invoke(route[1], message, origin, this.endpoint, session);
    const reason = `No operation here has the action ${quoted(message.action)}. Check that both sides have the same contract name, namespace, binding and security.`;
    return Promise.resolve(addressingFault('ActionNotSupported', reason, this.endpoint.version));
  }
}
