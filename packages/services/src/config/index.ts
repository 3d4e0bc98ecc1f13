import { readSection } from '@keelson/dotnet-config';
import { definitions } from '../binding/definitions.js';
import { webHttp, type Endpoint } from '../bindings.js';
import type { Contract } from '../contract/types.js';
import { messageOf, quoted, requireKnown, ServiceError } from '../errors.js';
import type { HostOptions, MetadataAddresses, ServiceOptions } from '../host/options.js';
import { settle } from '../transport/endpoint.js';
import { refuseUnlessWaived, requireNoChecksLost, restStyleOf } from './behaviours.js';
import { bindingOf } from './bindings.js';
import { Setting } from './setting.js';
import { requireSpelling } from './spelling.js';

export interface ServiceModelOptions {
  /** Is told of each option that Keelson passes over. They go to `process.emitWarning` unless this is set. */
  readonly onWarning?: (warning: string) => void;
  /** Elements that could be security checks, such as `serviceAuthorization`, which your code does in their place. */
  readonly waive?: readonly string[];
}

export interface ServiceChoice {
  /** The `name` of the `<service>`, if the contract is not enough to tell. */
  readonly name?: string;
  /** Added to the file's, which has none under IIS. A path alone is served through the host's `handle`. */
  readonly baseAddresses?: readonly string[];
}

/** A contract matches `contract="Any.Namespace.IHello"` by its name. Give the attribute's text where that differs. */
export interface ServiceModel {
  /** The options for `serve`: this contract's endpoints, and what its service's behaviour sets. */
  service(contract: Contract | string, choice?: ServiceChoice): ServiceOptions & HostOptions;
  /** The endpoint for `connect`. With `*`, the default, it is this contract's only one. */
  client(contract: Contract | string, name?: string): Endpoint;
}

const usualBindings = new Map([
  ['http', 'basicHttpBinding'],
  ['https', 'basicHttpsBinding'],
  ['net.tcp', 'netTcpBinding'],
  ['net.pipe', 'netNamedPipeBinding'],
]);

const schemeOf = (address: string): string | undefined =>
  /^([a-z][a-z\d.]*):\/\//i.exec(address)?.[1]?.toLowerCase();
const nameOf = (contract: Contract | string): string =>
  typeof contract === 'string' ? contract : contract.name;
const listOf = (settings: readonly Setting[]): string =>
  settings.map((setting) => quoted(setting.text('name') ?? '')).join(', ') || 'none';

function isFor(endpoint: Setting, contract: Contract | string): boolean {
  return `.${endpoint.text('contract')}`.replaceAll('+', '.').endsWith(`.${nameOf(contract)}`);
}

/** One question to the file. Each has its own, so that it warns only of what it used. */
class Reading {
  readonly #used = new Set<Setting>();
  readonly #warnings = new Set<string>();

  constructor(
    readonly root: Setting,
    readonly options: ServiceModelOptions,
  ) {}

  client(contract: Contract | string, name: string): Endpoint {
    const all = this.root.child('client')?.all('endpoint') ?? [];
    const own = all.filter((endpoint) => isFor(endpoint, contract));
    const [endpoint, ...others] = own.filter((each) => name === '*' || (each.text('name') ?? '') === name);
    if (!endpoint || others.length > 0) {
      const wanted = name === '*' ? '' : ` named ${quoted(name)}`;
      const contracts = [...new Set(all.map((each) => each.text('contract')))].join(', ') || 'none';
      const remedy =
        own.length > 0 ? `Choose one of ${listOf(own)}.` : `The contracts there are: ${contracts}.`;
      throw this.root.mistake(
        `has ${endpoint ? 'several client endpoints' : 'no client endpoint'}${wanted} for ${nameOf(contract)}. ${remedy}`,
      );
    }
    endpoint.text('name');
    const result = this.#endpoint(endpoint, () => [], 'client');
    const isSecure = settle(result, 'client').hasTls;
    for (const pin of endpoint.all('identity').flatMap((identity) => identity.all()))
      if (isSecure && /^(certificate|rsa)/.test(pin.name))
        refuseUnlessWaived(pin, "names the host's own certificate", this.options.waive ?? []);
    return result;
  }

  service(
    contract: Contract | string,
    { name, baseAddresses = [] }: ServiceChoice,
  ): ServiceOptions & HostOptions {
    const all = this.root.child('services')?.all('service') ?? [];
    const [service, ...others] = all.filter((each) =>
      name === undefined
        ? each.all('endpoint').some((endpoint) => isFor(endpoint, contract))
        : each.text('name') === name,
    );
    if (others.length > 0 || (!service && (all.length > 0 || baseAddresses.length === 0)))
      throw this.root.mistake(
        `has ${service ? 'several services' : 'no service'} for ${quoted(name ?? nameOf(contract))}. Give the name of one of these: ${listOf(all)}.`,
      );
    if (service) {
      this.#used.add(service);
      requireSpelling(service);
    }
    service?.text('name');
    const own =
      service
        ?.child('host')
        ?.child('baseAddresses')
        ?.all('add')
        .map((add) => add.use().text('baseAddress') ?? '') ?? [];
    const bases = [...baseAddresses, ...own].map(everyInterface);
    const basesOf = (scheme: string): string[] =>
      bases.filter((base) => (schemeOf(base) ?? (scheme.startsWith('http') && scheme)) === scheme);
    const owner = service ?? this.root;
    const listed = service?.all('endpoint') ?? [];
    for (const endpoint of listed) if (!isFor(endpoint, contract)) endpoint.skip();
    const endpoints =
      listed.length > 0
        ? listed
            .filter((endpoint) => isFor(endpoint, contract))
            .map((endpoint) => this.#endpoint(endpoint.use(), basesOf, 'host'))
        : bases.map((base) => this.#usualEndpoint(base, owner));
    if (endpoints.length === 0)
      throw owner.mistake(
        `has no endpoint for ${nameOf(contract)}. Add one, or check its contract attribute.`,
      );

    const behaviour = this.#behaviour('serviceBehaviors', service);
    const throttling = behaviour?.child('serviceThrottling');
    const options = {
      endpoints,
      metadata: metadataOf(behaviour?.child('serviceMetadata'), listed, basesOf),
      includeExceptionDetailInFaults: behaviour
        ?.child('serviceDebug')
        ?.flag('includeExceptionDetailInFaults'),
      maxConcurrentCalls: throttling?.count('maxConcurrentCalls'),
      maxSessions: throttling?.count('maxConcurrentSessions'),
    };
    return Object.fromEntries(
      Object.entries(options).filter(([, value]) => value !== undefined),
    ) as unknown as ServiceOptions;
  }

  warn(): void {
    const { onWarning = (warning): void => process.emitWarning(warning, 'KeelsonWarning') } = this.options;
    for (const warning of new Set([
      ...this.#warnings,
      ...[...this.#used].flatMap((setting) => setting.unread()),
    ]))
      onWarning(warning);
  }

  #endpoint(endpoint: Setting, basesOf: (scheme: string) => string[], side: 'host' | 'client'): Endpoint {
    this.#used.add(endpoint);
    requireSpelling(endpoint);
    endpoint.text('name');
    const behaviour = this.#behaviour('endpointBehaviors', endpoint);
    const binding = this.#binding(
      endpoint.text('binding') ?? '',
      endpoint.text('bindingConfiguration'),
      endpoint,
      behaviour,
    );
    const [plain, secure] = definitions.get(binding.name)?.schemes ?? ['http:', 'https:'];
    const usual = ('security' in binding && binding.security === 'tls' ? secure : plain).slice(0, -1);
    const scheme =
      binding.name === 'netTcp' ? 'net.tcp' : binding.name === 'netNamedPipe' ? 'net.pipe' : usual;
    const result = { address: resolve(endpoint, 'address', scheme, basesOf), binding };
    try {
      settle(result, side);
    } catch (error) {
      throw endpoint.mistake(`cannot be used. ${messageOf(error)}`);
    }
    return result;
  }

  /** A service with no endpoints has one at each base address. */
  #usualEndpoint(address: string, owner: Setting): Endpoint {
    const scheme = schemeOf(address) ?? 'http';
    const mapping = this.root
      .child('protocolMapping')
      ?.all('add')
      .find((add) => add.text('scheme') === scheme);
    return {
      address,
      binding: this.#binding(
        mapping?.text('binding') ?? usualBindings.get(scheme) ?? '',
        mapping?.text('bindingConfiguration'),
        owner,
      ),
    };
  }

  #binding(kind: string, name: string | undefined, owner: Setting, behaviour?: Setting): Endpoint['binding'] {
    const configured = this.#named(
      this.root.child('bindings')?.child(kind)?.all('binding') ?? [],
      name,
      owner,
    );
    if (configured && kind !== 'customBinding') requireSpelling(configured);
    const binding = bindingOf(kind, configured, owner, (warning) => this.#warnings.add(warning));
    if (binding.name !== 'webHttp') return binding;
    // A service with no endpoints of its own still has the behaviour with no name.
    return webHttp({
      ...binding,
      ...restStyleOf(behaviour ?? this.#behaviour('endpointBehaviors', undefined)),
    });
  }

  #behaviour(group: string, owner: Setting | undefined): Setting | undefined {
    const all = this.root.child('behaviors')?.child(group)?.all('behavior') ?? [];
    const behaviour = this.#named(all, owner?.text('behaviorConfiguration'), owner ?? this.root);
    if (behaviour) requireNoChecksLost(behaviour, this.options.waive ?? []);
    return behaviour;
  }

  /** Where no name is given, the one with no name applies. */
  #named(all: readonly Setting[], name: string | undefined, owner: Setting): Setting | undefined {
    const [found, twin] = all.filter((each) => each.text('name') === name);
    if (twin) throw twin.mistake('has the name of an earlier one. Rename or remove it.');
    if (!found && name)
      throw owner.mistake(
        `names the configuration ${quoted(name)}, which is not there. Those of its kind are: ${listOf(all)}.`,
      );
    if (found) this.#used.add(found);
    return found;
  }
}

function everyInterface(address: string): string {
  return address.replace(
    /^(?!net\.pipe)([a-z.]+:\/\/)[*+](?=[:/]|$)/i,
    (_, scheme: string) => `${scheme}0.0.0.0`,
  );
}

function resolve(
  owner: Setting,
  attribute: string,
  scheme: string,
  basesOf: (scheme: string) => string[],
): string {
  const address = owner.text(attribute) ?? '';
  if (schemeOf(address) || /^msmq\.formatname:/i.test(address)) return everyInterface(address);
  const [base] = basesOf(scheme);
  if (base === undefined)
    throw owner.mistake(
      `has a relative ${attribute}, and there is no ${scheme} base address. Add one, or give baseAddresses.`,
    );
  return address ? `${base.replace(/\/$/, '')}/${address.replace(/^\//, '')}` : base;
}

function metadataOf(
  metadata: Setting | undefined,
  endpoints: readonly Setting[],
  basesOf: (scheme: string) => string[],
): MetadataAddresses | undefined {
  if (!metadata) return undefined;
  // Visual Studio's template switches both on, whichever base addresses there are.
  const wsdl = ['http', 'https']
    .filter(
      (scheme) =>
        metadata.flag(`${scheme}GetEnabled`) && (metadata.text(`${scheme}GetUrl`) ?? basesOf(scheme)[0]),
    )
    .map((scheme) => resolve(metadata, `${scheme}GetUrl`, scheme, basesOf));
  const schemes = new Map([
    ['mexHttpBinding', 'http'],
    ['mexHttpsBinding', 'https'],
    ['mexTcpBinding', 'net.tcp'],
    ['mexNamedPipeBinding', 'net.pipe'],
  ]);
  const mex = endpoints
    .filter((endpoint) => isFor(endpoint, 'IMetadataExchange'))
    .map((endpoint) => {
      const scheme = schemes.get(endpoint.text('binding') ?? '');
      if (!scheme)
        throw endpoint.insecure(
          `gives metadata a binding of its own, which Keelson cannot. Use one of ${[...schemes.keys()].join(', ')}.`,
        );
      return resolve(endpoint, 'address', scheme, basesOf);
    });
  return { wsdl: [...new Set(wsdl)], mex };
}

/**
 * Reads `<system.serviceModel>` from an App.config or a Web.config. Where the file is silent about security, WCF's
 * defaults hold, so a binding that would use Windows authentication or message security is an error.
 *
 * @throws {ServiceError} `invalid-config` or `unsupported-security`, with the file and line
 * @throws {FileError} if the file is missing or malformed
 */
export function readServiceModel(path: string, options: ServiceModelOptions = {}): ServiceModel {
  requireKnown(options, ['onWarning', 'waive'], 'readServiceModel');
  const section = readSection(path, 'system.serviceModel');
  if (!section)
    throw new ServiceError(
      'invalid-config',
      `${path}: there is no <system.serviceModel>. Check that this is the right file.`,
    );
  const ask = <Answer>(question: (reading: Reading) => Answer): Answer => {
    const reading = new Reading(new Setting(section), options);
    const answer = question(reading);
    reading.warn();
    return answer;
  };
  return {
    service(contract, choice = {}) {
      requireKnown(choice, ['name', 'baseAddresses'], 'service');
      return ask((reading) => reading.service(contract, choice));
    },
    client: (contract, name = '*') => ask((reading) => reading.client(contract, name)),
  };
}
