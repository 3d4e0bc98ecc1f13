import { readFileSync } from 'node:fs';
import { Fault, ServiceError, type ClientOptions, type Endpoint } from '@keelson/services';
import { CommandError } from '../output.js';

export interface AccessOptions {
  readonly user?: string;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

export type Access = Pick<ClientOptions, 'credentials' | 'tls'>;

function readPem(path: string | undefined): Buffer | undefined {
  if (path === undefined) return undefined;
  let pem: Buffer;
  try {
    pem = readFileSync(path);
  } catch (error) {
    throw new CommandError(
      'missing-file',
      `${path} could not be read (${(error as NodeJS.ErrnoException).code}). Give a PEM file.`,
    );
  }
  // Node passes over an authority in any other form, and Windows exports certificates as DER.
  if (pem.includes('-----BEGIN ')) return pem;
  throw new CommandError('usage', `${path} is not PEM. Convert it, as with openssl x509 -inform der.`);
}

const flags: readonly (readonly [option: string, flag: string])[] = [
  ['give that as tls.ca', 'give that as --ca'],
  ['Give tls.cert and tls.key', 'Give --cert and --key'],
  ['has tls options, but', 'was given --ca or --cert, but'],
  ["give security: 'none' to send the password", 'give --no-tls to send the password'],
  ['Give them as credentials', 'Give --user, and set KEELSON_PASSWORD'],
  ['has credentials that', 'was given --user, which'],
  ["Set the binding's clientCredentials", 'Leave it out, or choose another --endpoint'],
  ['raise timeout on the binding or the call', 'raise --timeout'],
];

/** The library's remedies name its options, where a command has flags. A fault's text is the service's own. */
export function rethrowWithFlags(error: unknown): never {
  if (!(error instanceof ServiceError) || error instanceof Fault) throw error;
  throw new CommandError(
    error.code,
    flags.reduce((message, [option, flag]) => message.replace(option, flag), error.message),
  );
}

/** The client would refuse too, but in the words of its own options. */
export function requireAccess({ address, binding }: Endpoint, { user, cert }: AccessOptions): void {
  const needed = 'clientCredentials' in binding ? binding.clientCredentials : undefined;
  if ((needed === 'basic' || needed === 'userName') && user === undefined)
    throw new CommandError('usage', `${address} needs a password. Give --user, and set KEELSON_PASSWORD.`);
  if (needed === 'token' && !process.env.KEELSON_TOKEN)
    throw new CommandError(
      'usage',
      `${address} needs a token. Put it in the environment variable KEELSON_TOKEN.`,
    );
  if (needed === 'certificate' && cert === undefined)
    throw new CommandError('usage', `${address} needs a client certificate. Give --cert and --key.`);
}

/** It is for the endpoints that ask for one, and never goes to any other. */
export function tokenFor({ binding }: Endpoint): string | undefined {
  return 'clientCredentials' in binding && binding.clientCredentials === 'token'
    ? process.env.KEELSON_TOKEN
    : undefined;
}

/** The password is no option, as other users can see a command's arguments. */
export function accessOf({ user, ca, cert, key = cert }: AccessOptions): Access {
  const password = process.env.KEELSON_PASSWORD;
  if (user !== undefined && password === undefined)
    throw new CommandError(
      'usage',
      '--user needs a password. Put it in the environment variable KEELSON_PASSWORD.',
    );
  if (key !== undefined && cert === undefined)
    throw new CommandError('usage', '--key needs its certificate. Give --cert too.');
  return {
    credentials: user === undefined ? undefined : { userName: user, password: password as string },
    tls: (ca ?? key) === undefined ? undefined : { ca: readPem(ca), cert: readPem(cert), key: readPem(key) },
  };
}
