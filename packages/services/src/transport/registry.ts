import type { SettledEndpoint } from './endpoint.js';
import type { Transport } from './transport.js';

/** Each is loaded when it is first used, as node:http and node:tls are slow to import. */
export async function transportOf({ binding }: SettledEndpoint): Promise<Transport> {
  switch (binding.name) {
    case 'inMemory':
      return (await import('./memory.js')).memoryTransport;
    case 'netTcp':
    case 'netNamedPipe':
      return (await import('./framed/transport.js')).framedTransport;
    default:
      return (await import('./http/transport.js')).httpTransport;
  }
}
