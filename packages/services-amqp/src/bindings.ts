import { defineBinding } from '@keelson/services/binding';
import { placeOf } from './address.js';
import { meshSides } from './mesh.js';
import { rules, type BroadcastOptions, type IntegrationOptions, type QueuedOptions } from './options.js';
import { queueSides } from './queue.js';
import { declareQueued, ensureQueue } from './topology.js';

declare module '@keelson/services/binding' {
  interface BrokerBindings {
    queued: QueuedOptions;
    integration: IntegrationOptions;
    broadcast: BroadcastOptions;
  }
}

const amqp = { schemes: ['amqp:', 'amqps:'], check: placeOf } as const;

/**
 * One-way calls through a durable queue, at `amqp://host/queue`. A call returns once the broker has stored it, and
 * runs at least once. It takes the role of WCF's NetMsmqBinding, and does not speak MSMQ.
 */
export const queued = defineBinding('queued', {
  ...amqp,
  ...queueSides(declareQueued),
  options: rules.queued,
  format: () => 'soap',
});

/** The same with plain JSON or XML, for a queue shared with other programs. It takes the role of MsmqIntegrationBinding. */
export const integration = defineBinding('integration', {
  ...amqp,
  ...queueSides(ensureQueue),
  options: rules.integration,
  format: ({ format = 'json' }) => format,
});

/** Each one-way call goes to every host at `amqp://host/mesh`. It takes the role of NetPeerTcpBinding. */
export const broadcast = defineBinding('broadcast', {
  ...amqp,
  ...meshSides,
  options: rules.broadcast,
  format: () => 'soap',
});
