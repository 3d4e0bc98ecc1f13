// WCF's queued and peer bindings, whose roles those of @keelson/services-amqp take.
import { definitions } from '../binding/definitions.js';
import { checkedBinding, type Binding } from '../bindings.js';
import { messageOf } from '../errors.js';
import type { Setting } from './setting.js';

export const brokerKinds = new Map([
  ['netMsmqBinding', 'queued'],
  ['msmqIntegrationBinding', 'integration'],
  ['netPeerTcpBinding', 'broadcast'],
]);

function securityOf(isPeer: boolean, binding: Setting | undefined, owner: Setting): 'none' | 'tls' {
  const security = binding?.child('security');
  const modes = ['None', 'Transport', 'Message', 'Both', 'TransportWithMessageCredential'];
  const mode = security?.choice('mode', modes) ?? 'Transport';
  const transport = security?.child('transport');
  const refuse = (what: string): never => {
    throw (security ?? binding ?? owner).insecure(
      `asks for ${what}, which Keelson lacks. Use <security mode="None">, or mode="Transport" and an amqps address` +
        (isPeer ? '.' : ' with <transport msmqAuthenticationMode="None">.'),
    );
  };
  const proof = isPeer
    ? transport?.choice('credentialType', ['Password', 'Certificate'])
    : (transport?.choice('msmqAuthenticationMode', ['None', 'WindowsDomain', 'Certificate']) ??
      'WindowsDomain');
  if (mode === 'None') return 'none';
  if (mode !== 'Transport') refuse('message security');
  if (proof === 'WindowsDomain') refuse("Windows authentication (WCF's default)");
  if (proof === 'Certificate') refuse("a check of each sender's certificate");
  return 'tls';
}

/** Zero is a count here too. */
function countOf(binding: Setting, name: string): number | undefined {
  return /^0+$/.test(binding.text(name) ?? '') ? 0 : binding.count(name);
}

function queueOptionsOf(binding: Setting, warn: (text: string) => void): object {
  const [retries, cycles] = [countOf(binding, 'receiveRetryCount'), countOf(binding, 'maxRetryCycles')];
  const handling = binding.choice('receiveErrorHandling', ['Fault', 'Drop', 'Reject', 'Move']);
  const { place } = binding.element;
  if (handling === 'Fault' || handling === 'Drop')
    warn(
      `${place}: Keelson moves a message that keeps failing to the dead letters, and does not ${handling} it.`,
    );
  if (binding.flag('exactlyOnce'))
    warn(`${place}: Keelson delivers at least once, not exactly once. Spot repeats by call.messageId.`);
  return {
    // As many tries in all as WCF makes.
    retries: (retries ?? cycles) === undefined ? undefined : ((retries ?? 5) + 1) * ((cycles ?? 2) + 1) - 1,
    longestRetryDelay: binding.milliseconds('retryCycleDelay'),
  };
}

export function brokerBindingOf(
  kind: string,
  binding: Setting | undefined,
  owner: Setting,
  warn: (text: string) => void,
): Binding {
  const name = brokerKinds.get(kind) as string;
  if (!definitions.has(name))
    throw owner.mistake(`has a ${kind}, whose role needs RabbitMQ. Import '@keelson/services-amqp' first.`);
  const format = name === 'integration' && (binding?.text('serializationFormat') ?? 'Xml');
  if (format && format.toLowerCase() !== 'xml')
    throw (binding as Setting).mistake(
      'has a serializationFormat that Keelson lacks. Use "Xml" on both sides.',
    );
  const quotas = binding?.child('readerQuotas');
  const depth = quotas && countOf(quotas, 'maxDepth');
  const options = {
    name,
    security: securityOf(name === 'broadcast', binding, owner),
    timeout: binding?.milliseconds('sendTimeout'),
    maxMessageSize: binding?.count('maxReceivedMessageSize'),
    maxDepth: depth ? Math.min(depth, 1000) : undefined,
    ...(binding && name !== 'broadcast' && queueOptionsOf(binding, warn)),
    ...(name === 'queued' && { timeToLive: binding?.milliseconds('timeToLive') }),
    ...(format && { format: 'xml' }),
  };
  try {
    return checkedBinding(options);
  } catch (error) {
    throw (binding ?? owner).mistake(`cannot be used. ${messageOf(error)}`);
  }
}
