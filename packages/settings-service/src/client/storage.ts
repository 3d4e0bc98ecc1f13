import type { ConnectionOptions } from 'node:tls';
import { basicHttp, connect, Fault, ServiceError, type Client, type ValueOf } from '@keelson/services';
import { SettingsError, type HistoryEntry, type Json } from '@keelson/settings';
import type { Place, SettingsStorage, Snapshot } from '@keelson/settings/shared';
import {
  paths,
  settingsContract,
  SettingsFault,
  textOf,
  type PlaceChoice,
  type Stored,
} from '../contract.js';
import { invalidOptions } from '../options.js';
import { hearChanges } from './changes.js';
import type { OfflineCopies } from './offline.js';

interface Remote {
  readonly address: string;
  readonly token: string | (() => string | Promise<string>);
  readonly tls: ConnectionOptions | undefined;
  readonly timeout: number;
  readonly copies: OfflineCopies | undefined;
}

type SettingsClient = Client<typeof settingsContract>;
type Values = Snapshot['values'];

function choiceOf({ app, group, user, instance, version }: Place): ValueOf<typeof PlaceChoice> {
  return { App: app, Group: group, Instance: instance, Version: version, IsApplication: user === '' };
}

function snapshotOf({ Revision, Values, Below }: ValueOf<typeof Stored>): Snapshot {
  const parse = (text: string): Values => JSON.parse(text) as Values;
  return { revision: Revision, values: parse(Values), below: Below.map(parse) };
}

/** Whatever else answers in the server's place, such as a proxy's error page, counts as no answer. */
const refusals: Partial<Record<ServiceError['code'], SettingsError['code']>> = {
  unauthorized: 'unauthorized',
  'too-large': 'limit-exceeded',
  fault: 'provider-failed',
};

function failureOf(cause: unknown, location: string): unknown {
  if (!(cause instanceof ServiceError)) return cause;
  if (Fault.is(cause, SettingsFault))
    return new SettingsError(cause.detail.Code as SettingsError['code'], `${location}: ${cause.reason}`, {
      location,
    });
  const code = refusals[cause.code] ?? 'unreachable';
  const reason = cause.message
    .replace(/^\w+ at \S+: /, '')
    .replace(/Raise maxMessageSize.*/, "Store less, or raise the server's maxRequestSize.");
  const lead = `The settings service at ${location} ${code === 'unreachable' ? 'is unreachable' : 'refused'}`;
  return new SettingsError(code, `${lead}. ${reason}`, { location, cause });
}

/** An `update` that is tried again could count twice, so the app must know which it was. */
function withOutcome(error: unknown): never {
  if (!(error instanceof SettingsError) || error.code !== 'unreachable') throw error;
  const { message, location, cause } = error;
  const wasTurnedAway =
    cause instanceof ServiceError &&
    (cause.code === 'connection-failed' ||
      (cause.code === 'busy' && /\b429\b/.test(cause.message.replace(location ?? '', ''))));
  const outcome = wasTurnedAway ? 'Nothing was stored.' : 'The change may have been stored.';
  throw new SettingsError('unreachable', `${message} ${outcome}`, { location, cause });
}

export class RemoteStorage implements SettingsStorage {
  readonly location: string;
  readonly #remote: Remote;
  #connected: { readonly token: string; readonly client: SettingsClient } | undefined;

  constructor(remote: Remote) {
    this.location = remote.address;
    this.#remote = remote;
  }

  async read(place: Place): Promise<Snapshot> {
    const token = await this.#token();
    const { address, copies } = this.#remote;
    try {
      const stored = await this.#call(token, (client) => client.Read({ place: choiceOf(place) }));
      return await this.#kept(token, place, snapshotOf(stored));
    } catch (error) {
      if (!copies || !place.user || !(error instanceof SettingsError) || error.code !== 'unreachable')
        throw error;
      return copies.find({ address, token, place }, error);
    }
  }

  async write(
    place: Place,
    change: Parameters<SettingsStorage['write']>[1],
  ): ReturnType<SettingsStorage['write']> {
    const token = await this.#token();
    const edits = change.edits.map(({ key, value, secret }) => ({
      Key: key,
      Value: textOf(value),
      Secret: secret,
    }));
    const { result, stored } = await this.#call(token, (client) =>
      client.Write({ place: choiceOf(place), revision: change.revision, edits }),
    ).catch(withOutcome);
    return { isWritten: result, snapshot: await this.#kept(token, place, snapshotOf(stored)) };
  }

  async versions(place: Place): Promise<string[]> {
    return this.#call(await this.#token(), (client) => client.Versions({ place: choiceOf(place) }));
  }

  async history(place: Place, query: Parameters<SettingsStorage['history']>[1]): Promise<HistoryEntry[]> {
    const changes = await this.#call(await this.#token(), (client) =>
      client.History({ place: choiceOf(place), ...query }),
    );
    return changes.map(({ Id, Name, By, At, Secret, OldValue, NewValue }) => ({
      ...{ id: Number(Id), name: Name, by: By, at: At, secret: Secret },
      ...(OldValue && { oldValue: JSON.parse(OldValue) as Json }),
      ...(NewValue && { newValue: JSON.parse(NewValue) as Json }),
    }));
  }

  async watch(place: Place, notify: () => void, signal: AbortSignal): Promise<void> {
    const query = new URLSearchParams({ ...choiceOf(place), IsApplication: String(place.user === '') });
    const { address, tls } = this.#remote;
    await hearChanges(
      `${address}${paths.changes}?${query.toString()}`,
      { token: await this.#token(), tls, signal },
      notify,
    );
  }

  async #token(): Promise<string> {
    const { token } = this.#remote;
    const given: unknown = typeof token === 'function' ? await token() : token;
    if (typeof given === 'string' && /^\s*[!-~]+\s*$/.test(given)) return given.trim();
    throw invalidOptions('The token is not one word of ASCII. Give it as keelson settings token printed it.');
  }

  async #kept(token: string, place: Place, snapshot: Snapshot): Promise<Snapshot> {
    const { address, copies } = this.#remote;
    if (place.user) await copies?.keep({ address, token, place }, snapshot);
    return snapshot;
  }

  async #call<Result>(token: string, call: (client: SettingsClient) => Promise<Result>): Promise<Result> {
    const { address, tls, timeout } = this.#remote;
    if (this.#connected?.token !== token) {
      // It waits for the calls that it has in flight.
      void this.#connected?.client.close();
      const endpoint = {
        address: address + paths.contract,
        binding: basicHttp({ timeout, maxMessageSize: 2 ** 28 }),
      };
      const options = {
        httpHeaders: { authorization: `Bearer ${token}` },
        ...(address.startsWith('https:') && { tls }),
      };
      this.#connected = { token, client: connect(settingsContract, endpoint, options) };
    }
    try {
      return await call(this.#connected.client);
    } catch (error) {
      throw failureOf(error, address);
    }
  }
}
