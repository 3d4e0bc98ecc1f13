import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve, sep, win32 } from 'node:path';
import { FileError } from '@keelson/files';
import { readDocumentIfThere, type XmlDocument } from '../xml/document.js';
import { attributeOf, elementsOf, type XmlElement } from '../xml/parser.js';

/** The elements that apply to the application itself: under the root, or under `<location path=".">`. */
export function topElements({ root }: XmlDocument, name: string): XmlElement[] {
  const isHere = (element: XmlElement): boolean =>
    element.name === 'location' && ['', '.'].includes(attributeOf(element, 'path') ?? '');
  return elementsOf(root).flatMap((child) =>
    isHere(child) ? elementsOf(child, name) : child.name === name ? [child] : [],
  );
}

export function onlyOne(
  { source }: XmlDocument,
  [first, second]: readonly XmlElement[],
): XmlElement | undefined {
  if (second)
    throw source.mistake(second.start, `the section <${second.name}> appears twice`, 'Merge the two.');
  return first;
}

/** The section as a document of its own, taken from the file that `configSource` names if it has one. */
export function openSection({ source }: XmlDocument, section: XmlElement): XmlDocument {
  const refuse = (problem: string, remedy: string): FileError =>
    source.mistake(section.start, `<${section.name}> ${problem}`, remedy);
  const configSource = attributeOf(section, 'configSource');
  if (configSource === undefined) {
    if (section.attributes.has('configProtectionProvider')) {
      throw refuse(
        'is encrypted for one Windows machine or key container',
        'Decrypt it there with aspnet_regiis -pdf.',
      );
    }
    return { source, root: section };
  }
  if (elementsOf(section).length > 0 || section.attributes.has('file')) {
    throw refuse(
      'has configSource, which replaces the whole section, and other content too',
      'Move that content to the named file.',
    );
  }
  if (
    configSource === '' ||
    configSource !== configSource.trim() ||
    win32.isAbsolute(configSource) ||
    /^\.\.(\\|$)/.test(win32.normalize(configSource))
  ) {
    throw refuse(
      "has a configSource that is not a path in or below this file's folder",
      'Give a relative path with no spaces around it.',
    );
  }
  const path = includedPath(source.path, configSource);
  const included = readDocumentIfThere(path, section.name);
  if (!included) {
    throw new FileError(
      'missing-file',
      `configSource names ${path}, which does not exist`,
      'Deploy that file.',
      source.placeOf(section.start),
    );
  }
  if (included.root.attributes.has('configSource')) {
    throw included.source.mistake(
      included.root.start,
      'a file named by configSource names another',
      'Put the entries in this file.',
    );
  }
  return openSection(included, included.root);
}

/** Follows a path written for Windows, where either slash will do and letter case does not matter. */
export function includedPath(from: string, relative: string): string {
  const exact = resolve(dirname(from), relative.replaceAll('\\', '/'));
  if (existsSync(exact)) return exact;
  return exact.split(sep).reduce((folder, name) => {
    const path = join(folder || sep, name);
    try {
      return existsSync(path)
        ? path
        : join(folder, readdirSync(folder).find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
    } catch {
      return path;
    }
  });
}
