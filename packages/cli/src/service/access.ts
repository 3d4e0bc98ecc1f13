import { readFileSync } from 'node:fs';
import type { ClientOptions, Endpoint } from '@keelson/services';
import { CommandError } from '../output.js';

export interface AccessOptions {
  readonly user?: string;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

export type Access = Pick<ClientOptions, 'credentials' | 'tls'>;

function readPem(path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (error) {
    throw new CommandError(
      'missing-file',
      `${path} could not be read (${(error as NodeJS.ErrnoException).code}). Give a PEM file.`,
    );
  }
}

/** The client would refuse too, but in the words of its own options. */
export function requireAccess({ address, binding }: Endpoint, { user, cert }: AccessOptions): void {
  const needed = 'clientCredentials' in binding ? binding.clientCredentials : undefined;
  if ((needed === 'basic' || needed === 'userName') && user === undefined)
    throw new CommandError('usage', `${address} needs a password. Give --user, and set KEELSON_PASSWORD.`);
  if (needed === 'certificate' && cert === undefined)
    throw new CommandError('usage', `${address} needs a client certificate. Give --cert and --key.`);
}

/** The password is no option, as other users can see a command's arguments. */
export function accessOf({ user, ca, cert, key = cert }: AccessOptions): Access {
  const password = process.env.KEELSON_PASSWORD;
  if (user !== undefined && password === undefined)
    throw new CommandError(
      'usage',
      '--user needs a password. Put it in the environment variable KEELSON_PASSWORD.',
    );
  return {
    credentials: user === undefined ? undefined : { userName: user, password: password as string },
    tls: (ca ?? key) === undefined ? undefined : { ca: readPem(ca), cert: readPem(cert), key: readPem(key) },
  };
}
