import type { Contract, Endpoint } from '@keelson/services';
import { importService, type ImportedService } from '@keelson/services/import';
import { importModule } from '../import-module.js';
import { CommandError } from '../output.js';
import type { Access } from './access.js';

/** What a source says of its service. */
export interface Description extends Omit<ImportedService, 'code'> {
  /** Where it came from, unless that was a file. */
  readonly url?: URL | undefined;
}

const isUrl = (source: string): boolean => /^[a-z][\w+.-]+:\/\//i.test(source);

function isContract(value: unknown): value is Contract {
  const { name, operations } = Object(value) as Partial<Contract>;
  return typeof name === 'string' && typeof operations === 'object';
}

async function describeModule(path: string): Promise<Description> {
  const exported = await importModule(path, 'defineContract');
  const all = [...new Set(Object.values(exported).filter(isContract))];
  const isCallback = ({ operations }: Contract): boolean =>
    all.some(({ callbacks = {} }) =>
      Object.keys(operations).some((key) => operations[key] === callbacks[key]),
    );
  if (all.length === 0)
    throw new CommandError(
      'invalid-definition',
      `${path} exports no contract. Export what defineContract returns.`,
    );
  const endpoints = Object.entries(Object(exported.endpoints) as Record<string, Endpoint>);
  return {
    contracts: all.filter((contract) => !isCallback(contract)),
    endpoints: endpoints.map(([name, endpoint]) => ({ ...endpoint, name, contract: undefined })),
    warnings: [],
  };
}

export async function describeService(source: string, { tls, credentials }: Access): Promise<Description> {
  if (!isUrl(source)) return /\.[cm]?[jt]s$/.test(source) ? describeModule(source) : importService(source);
  // Metadata over plain HTTP is read without the password, which may be meant for another endpoint.
  const imported = await importService(source, {
    tls,
    credentials: /^https:/i.test(source) ? credentials : undefined,
  });
  return { ...imported, url: new URL(source) };
}
