import type { SourceText } from '@keelson/files';
import { readDocument } from '../xml/document.js';
import { attributeOf, elementsOf, textOf, type XmlElement } from '../xml/parser.js';

export interface DesignerSetting {
  readonly name: string;
  readonly type: string;
  readonly scope: 'application' | 'user';
  readonly roaming: boolean;
  readonly description: string;
  readonly provider: string;
  readonly defaultText: string;
}

export interface SettingsFile {
  /** The generated class's full name, which is normally the section's. */
  readonly className: string;
  /** Visual Basic leaves the project's root namespace out of the file. */
  readonly lacksRootNamespace: boolean;
  readonly settings: readonly DesignerSetting[];
}

/** Reads the Settings.settings that Visual Studio's designer writes. */
export function readSettingsFile(path: string): SettingsFile {
  const { source, root } = readDocument(path, 'SettingsFile');
  const namespace = attributeOf(root, 'GeneratedClassNamespace');
  const name =
    attributeOf(root, 'UseMySettingsClassName') === 'true'
      ? 'MySettings'
      : attributeOf(root, 'GeneratedClassName');
  const seen = new Set<string>();
  const settings = elementsOf(elementsOf(root, 'Settings')[0], 'Setting').map((element) => {
    const setting = readSetting(source, element);
    if (seen.has(setting.name.toLowerCase()))
      throw source.mistake(
        element.start,
        `the setting "${setting.name}" appears twice`,
        'Remove or rename one.',
      );
    seen.add(setting.name.toLowerCase());
    return setting;
  });
  return {
    className: [namespace, name || 'Settings'].filter(Boolean).join('.'),
    lacksRootNamespace: namespace === 'My',
    settings,
  };
}

function readSetting(source: SourceText, element: XmlElement): DesignerSetting {
  const required = (name: string): string => {
    const value = attributeOf(element, name);
    if (!value) throw source.mistake(element.start, `a <Setting> has no ${name}`, 'Add that attribute.');
    return value;
  };
  const value = elementsOf(element, 'Value').find(
    (each) => (attributeOf(each, 'Profile') ?? '(Default)') === '(Default)',
  );
  const scope = required('Scope') === 'Application' ? 'application' : 'user';
  return {
    name: required('Name'),
    type: required('Type'),
    scope,
    roaming: scope === 'user' && attributeOf(element, 'Roaming')?.toLowerCase() === 'true',
    description: attributeOf(element, 'Description') ?? '',
    provider: attributeOf(element, 'Provider') ?? '',
    defaultText: value ? textOf(value) : '',
  };
}
