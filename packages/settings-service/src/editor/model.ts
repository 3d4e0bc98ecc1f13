// What the editor's routes and its page say to each other.
import type { HistoryEntry, Json } from '@keelson/settings';

export type { HistoryEntry, Json };

/** How a value is edited. */
export type Control =
  | { readonly kind: 'text'; readonly hint?: string; readonly mode?: 'url' | 'decimal' }
  | { readonly kind: 'integer'; readonly min?: number; readonly max?: number }
  | { readonly kind: 'switch' | 'dateTime' | 'bytes' | 'json' }
  | { readonly kind: 'choice' | 'flags'; readonly options: readonly string[] }
  | { readonly kind: 'list' | 'dictionary' | 'nullable'; readonly of: Control }
  | { readonly kind: 'record'; readonly fields: readonly (readonly [name: string, control: Control])[] };

export interface Overview {
  readonly title: string;
  readonly user: string | undefined;
  readonly groups: readonly string[];
  readonly mayAdminister: boolean;
  /** Whether the page chooses the version and the instance. */
  readonly choosesPlace: boolean;
}

/** Which values are being edited. It is the query of each request. */
export interface Choice {
  readonly group: string;
  readonly scope: 'user' | 'application';
  readonly version: string;
  readonly instance: string;
}

export interface Origin {
  readonly provider: string;
  readonly location: string | undefined;
  /** A secret has none. */
  readonly value?: Json;
}

export interface SettingView {
  readonly name: string;
  readonly description: string | undefined;
  readonly scope: string;
  readonly secret: boolean;
  readonly isEditable: boolean;
  readonly control: Control;
  /** The one in use comes first, and the default last. */
  readonly origins: readonly Origin[];
  /** It differs whenever any of those values does. */
  readonly stamp: string;
  readonly problems: readonly string[];
}

export interface GroupView {
  readonly settings: readonly SettingView[];
  readonly problems: readonly string[];
  readonly hasHistory: boolean;
  /** What the last save did that the person may not expect. */
  readonly notes?: readonly string[];
}

/** With neither `value` nor `text`, it is a reset. A secret is typed as text, whatever its type. */
export interface Entry {
  readonly name: string;
  readonly value?: Json;
  readonly text?: string;
  /** The setting's, when the person began to change it. */
  readonly stamp?: string;
}
