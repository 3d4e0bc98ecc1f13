import type { Json } from '@keelson/types';
import type { StoredSetting } from '../config/client-settings.js';
import { escapeText, type NewElement } from '../xml/writer.js';

export interface Written extends Omit<NewElement, 'name'> {
  readonly serializeAs: StoredSetting['serializeAs'];
}

/** How .NET stores one type of value. Both directions use the value's JSON form. */
export interface Form {
  /** What the text must look like, as in "must be True or False". */
  readonly rule: string;
  /** Undefined if the text does not convert. The setting's type validates the result. */
  read(stored: StoredSetting): Json | undefined;
  write(json: Json): Written;
}

export function asText(text: string): Written {
  return { serializeAs: 'String', content: escapeText(text) };
}

/** A form that is one piece of text, with blanks around it ignored. */
export function textForm<Value extends Json>(
  rule: string,
  read: (text: string) => Json | undefined,
  write: (value: Value) => string = String,
): Form {
  return { rule, read: ({ text }) => read(text.trim()), write: (json) => asText(write(json as Value)) };
}
