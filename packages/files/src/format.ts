import type { SourceText, Splice } from './source-text.js';
import type { Decoder } from './text.js';

/** Stored values by key, in their JSON form. */
export type Values = Readonly<Record<string, unknown>>;

/** New values by key. Undefined removes the key. */
export type Edits = ReadonlyMap<string, unknown>;

export interface ParsedFile {
  readonly values: Values;
  /** Keys whose value cannot be used, each with the reason, as in "must be True or False". */
  readonly rejected: Readonly<Record<string, string>>;
  /** How many of the application's migrations the values have been through. */
  readonly migrations: number;
  readonly lineOf: (key: string) => number | undefined;
  /** The splices that make the edits and leave all else as it was. `migrations` is given when it must change. */
  readonly edit: (edits: Edits, migrations: number | undefined) => readonly Splice[];
}

/** A syntax in which user settings are stored. Reusing one object lets an unchanged file go unparsed. */
export interface FileFormat {
  /** The text of a file that holds nothing yet. */
  readonly blank: string;
  /** The permissions of a new file, before the umask. */
  readonly mode?: number | undefined;
  readonly decode: Decoder;
  /** Encodes a file that has no encoding yet. */
  readonly encode: (text: string) => Buffer;
  /** @throws {FileError} from `SourceText`, which tells a cut-off file from a typing mistake. */
  parse(source: SourceText): ParsedFile;
}

/** The part of a settings provider's context that its files need. */
export interface FileContext {
  readonly sync: boolean;
  readonly settings: readonly { readonly secret: boolean }[];
  settingFor(
    key: string,
  ): { readonly name: string; readonly roaming: boolean; readonly secret: boolean } | undefined;
  readonly migrations: { readonly count: number; apply(values: Values, applied: number): Values };
  encryptSecrets(values: Values): Values;
  keepUnknownFields(key: string, value: unknown, stored: unknown): unknown;
}

export interface FileLayer extends Partial<Pick<ParsedFile, 'rejected' | 'lineOf'>> {
  readonly values: Values;
  readonly location?: string;
  readonly problems?: readonly {
    readonly code: string;
    readonly message: string;
    readonly line?: number;
    readonly column?: number;
  }[];
}

export interface FileChange {
  readonly name: string;
  readonly value: unknown;
}
