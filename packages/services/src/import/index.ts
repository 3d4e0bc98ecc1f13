import type { Endpoint } from '../bindings.js';
import type { Contract } from '../contract/types.js';
import { invalidOptions, messageOf, requireKnown } from '../errors.js';
import type { DialOptions } from '../transport/transport.js';
import { Constant, evaluateModule, Identifiers, Invocation, printModule, type Callee } from './code.js';
import { ContractMapper } from './contracts.js';
import { Documents } from './documents.js';
import { portsOf } from './endpoints.js';
import { fileSource } from './file-source.js';
import { invalidMetadata, type Source } from './sources.js';
import { TypeMapper } from './type-mapper.js';
import { webSource } from './web-source.js';

export interface ImportOptions extends DialOptions {
  /** The module that the code imports. `@keelson/services` unless set. */
  readonly importFrom?: string;
}

export interface ImportedService {
  /** A TypeScript module that exports the types, the contracts and `endpoints`. */
  readonly code: string;
  /** The same contracts, for use without that module. */
  readonly contracts: readonly Contract[];
  /** Those that Keelson can reach, with the addresses that the WSDL gives. */
  readonly endpoints: readonly (Endpoint & {
    readonly name: string;
    readonly contract: Contract | undefined;
  })[];
  /** What became raw XML, and which endpoints were left out and why. */
  readonly warnings: readonly string[];
}

function sourceOf(fileOrUrl: string, options: DialOptions): Source {
  if (!/^(https?|net\.tcp|net\.pipe):\/\//i.test(fileOrUrl)) return fileSource(fileOrUrl);
  const url = URL.canParse(fileOrUrl) ? new URL(fileOrUrl) : undefined;
  if (!url || url.username || url.password)
    throw invalidOptions('The address must be a URL with no user name or password in it.');
  return webSource(url, options);
}

/**
 * Reads a WSDL from a file, a service's address or a mex endpoint. A file's imports are looked for beside it, and an
 * address's on the same host. No other address in the documents is contacted.
 *
 * @throws {ServiceError} `invalid-metadata` or `connection-failed`
 */
export async function importService(
  fileOrUrl: string,
  options: ImportOptions = {},
): Promise<ImportedService> {
  requireKnown(options, ['importFrom', 'tls', 'credentials', 'httpHeaders', 'proxy'], 'importService');
  const documents = await Documents.load(sourceOf(fileOrUrl, options));
  try {
    const types = new TypeMapper(documents);
    const mappers = documents
      .all('portType')
      .map((portType) => new ContractMapper(portType, types))
      .filter(({ isSoap }) => isSoap);
    if (mappers.length === 0)
      throw new Error(
        `It has no SOAP portType. ${[...documents.warnings].join(' ') || 'Give the main WSDL of the service.'}`,
      );
    const contracts = new Map(mappers.map((mapper) => [mapper.portType, mapper.constants()]));
    const ports = portsOf(documents);
    const keys = new Identifiers(['__proto__']);
    const endpoints = new Constant('endpoints');
    endpoints.value = Object.fromEntries(
      ports.map(({ name, address, binding: { name: callee, ...settings } }) => [
        keys.take(name),
        { address, binding: new Invocation(callee as Callee, settings) },
      ]),
    );
    const constants = [...types.finish(), ...[...contracts.values()].flat(), endpoints];
    const values = evaluateModule(constants);
    const contractOf = (own: Constant[] | undefined): Contract =>
      values.get(own?.at(-1) as Constant) as Contract;
    return {
      code: printModule(constants, options.importFrom ?? '@keelson/services'),
      contracts: [...contracts.values()].map(contractOf),
      endpoints: ports.map(({ portType, ...port }) => ({
        ...port,
        contract: portType && contractOf(contracts.get(portType)),
      })),
      warnings: [...documents.warnings],
    };
  } catch (error) {
    if (error instanceof TypeError) throw error;
    throw invalidMetadata(fileOrUrl, messageOf(error));
  }
}
