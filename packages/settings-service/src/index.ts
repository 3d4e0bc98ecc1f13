import type { ConnectionOptions } from 'node:tls';
import type { SettingsProvider } from '@keelson/settings';
import { sharedProvider } from '@keelson/settings/shared';
import { OfflineCopies } from './client/offline.js';
import { RemoteStorage } from './client/storage.js';
import { invalidOptions, isLoopback, requireOnly } from './options.js';

export interface ServiceProviderOptions {
  /** The server's, such as `https://settings.example:7457`. */
  readonly address: string;
  /** It says who the user is. A function is called for each request, so it can renew the token. */
  readonly token: string | (() => string | Promise<string>);
  /** As for `tls.connect`: `ca` to trust a private authority. */
  readonly tls?: ConnectionOptions;
  /** Allows an `http://` address that is not loopback, where the token and the values travel in the clear. */
  readonly allowHttp?: boolean;
  /** Where the offline copies are kept, or false for none. The app's data folder unless set. */
  readonly offlineFolder?: string | false;
  /** How long to wait for the server, in milliseconds. 10 seconds. */
  readonly timeout?: number;
}

function checkedAddress({ address, allowHttp }: ServiceProviderOptions): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    throw invalidOptions(
      "serviceProvider cannot use that address. Give the server's alone, such as https://settings.example:7457.",
    );
  if (url.protocol === 'http:' && !isLoopback(url.hostname) && !allowHttp)
    throw invalidOptions(
      `${url.origin} has no TLS, so the token would travel in the clear. Use https, or set allowHttp.`,
    );
  return url.href.replace(/\/+$/, '');
}

/**
 * Keeps one user's settings at a server that `keelson settings serve` runs. While that cannot be reached, the values come
 * from a local copy and `problems` has one with the code `stale`. It needs no closing, and never keeps the process alive.
 */
export function serviceProvider(options: ServiceProviderOptions): SettingsProvider {
  requireOnly('address, token, tls, allowHttp, offlineFolder, timeout', options, 'serviceProvider');
  const { token, tls, offlineFolder, timeout = 10_000 } = options;
  if (!token) throw invalidOptions('serviceProvider needs a token. Get one with keelson settings token.');
  if (!(timeout > 0)) throw invalidOptions('The timeout must be a number of milliseconds above 0.');
  const copies = offlineFolder === false ? undefined : new OfflineCopies(offlineFolder);
  const storage = new RemoteStorage({ address: checkedAddress(options), token, tls, timeout, copies });
  // The server takes the user from the token, so any name will do here.
  return sharedProvider(storage, { name: 'service', user: 'me' });
}
