import type { Binding, Contract, Endpoint } from '@keelson/services';
import { CommandError } from '../output.js';
import type { Description } from './description.js';

export interface EndpointOptions {
  readonly address?: string;
  readonly endpoint?: string;
  readonly binding?: string;
}

type Offered = Description['endpoints'][number];

const urlOf = (address: string): URL | undefined => (URL.canParse(address) ? new URL(address) : undefined);
const pathOf = (url: URL | undefined): string | undefined =>
  url?.pathname.replace(/(\/mex)?\/?$/i, '').toLowerCase();

function carries({ name }: Binding, { protocol }: URL): boolean {
  return (
    { netTcp: /^net\.tcp:/, netNamedPipe: /^net\.pipe:/ }[name as string]?.test(protocol) ??
    /^https?:/.test(protocol)
  );
}

function parseBinding(text: string): Binding {
  try {
    return (text.trimStart().startsWith('{') ? JSON.parse(text) : { name: text }) as Binding;
  } catch {
    throw new CommandError(
      'usage',
      `--binding is not JSON. Give a name, or an object such as '{"name":"basicHttp"}'.`,
    );
  }
}

/** Of those that can be used at `target`, the one whose own address is most like it. */
function nearest(offered: readonly Offered[], target: URL): Offered | undefined {
  const likeness = ({ address }: Offered): number =>
    2 * Number(urlOf(address)?.protocol === target.protocol) +
    Number(pathOf(urlOf(address)) === pathOf(target));
  return offered
    .filter(({ binding }) => carries(binding, target))
    .sort((a, b) => likeness(b) - likeness(a))[0];
}

/** A description gives the binding and the path. Only the user says which host is called. */
export function chooseEndpoint(
  { endpoints, warnings, url }: Description,
  contract: Contract,
  options: EndpointOptions,
): Endpoint {
  const offered = endpoints.filter((each) => (each.contract ?? contract) === contract);
  const target = options.address === undefined ? url : urlOf(options.address);
  if (!target)
    throw new CommandError(
      'usage',
      options.address === undefined
        ? 'An address in a file is never called. Give the one that you mean with --address.'
        : '--address must be a URL, such as http://localhost:8000/hello.',
    );
  const chosen = nearest(
    offered.filter(({ name }) => name === (options.endpoint ?? name)),
    target,
  );
  const given = options.binding === undefined ? undefined : parseBinding(options.binding);
  const binding = given ?? chosen?.binding;
  if (!binding || (!chosen && options.endpoint !== undefined)) {
    const advice =
      offered.length > 0
        ? `It has ${offered.map(({ name, address }) => `${name} (${address})`).join(', ')}. Check --address and --endpoint.`
        : 'Give --binding if you know one that the host takes.';
    const leftOut = warnings.filter((warning) => warning.startsWith('The endpoint'));
    const name = options.endpoint === undefined ? '' : ` "${options.endpoint}"`;
    throw new CommandError(
      'no-endpoint',
      [`${contract.name} has no endpoint${name} for ${target.protocol}//.`, ...leftOut, advice].join(' '),
    );
  }
  if (options.address !== undefined) return { address: options.address, binding };
  const { pathname, search = '' } = urlOf(chosen?.address ?? '') ?? {
    pathname: target.pathname.replace(/\/mex\/?$/i, ''),
  };
  return { address: Object.assign(new URL(target), { pathname, search, hash: '' }).href, binding };
}
