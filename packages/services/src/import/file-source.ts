import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { invalidMetadata, limits, parseDocument, type Document, type Source } from './sources.js';

/** A document may name any path, such as one that is too long. That is only a file that is not there. */
function orNothing<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

const isFile = (path: string): boolean => orNothing(() => statSync(path).isFile()) ?? false;

function filesIn(folder: string): string[] {
  return (orNothing(() => readdirSync(folder)) ?? [])
    .sort()
    .map((name) => join(folder, name))
    .filter(isFile);
}

/** Windows ignores letter case. */
function fileNamed(folder: string, name: string | undefined): string | undefined {
  if (!name) return undefined;
  const path = join(folder, name);
  return isFile(path)
    ? path
    : filesIn(dirname(path)).find((file) => file.toLowerCase() === path.toLowerCase());
}

function readDocument(file: string): Document {
  if (!isFile(file))
    throw invalidMetadata(file, 'there is no such file. Give a WSDL file, or the address of a service.');
  if (statSync(file).size > limits.maxMessageSize)
    throw invalidMetadata(file, 'the file is over 64 MiB. Check that it is the WSDL.');
  const bytes = orNothing(() => readFileSync(file));
  if (!bytes) throw invalidMetadata(file, 'the file could not be read. Check its permissions.');
  return parseDocument(bytes, file);
}

/** Finds everything beside the file, and never uses the network. */
export function fileSource(path: string): Source {
  const folder = dirname(path);
  const documents = new Map<string, Document>();
  const read = (file: string): Document => {
    if (!documents.has(resolve(file))) documents.set(resolve(file), readDocument(file));
    return documents.get(resolve(file)) as Document;
  };
  /** A broken file that nothing asked for by name is no reason to stop. */
  const siblings = (pattern: RegExp): Document[] =>
    filesIn(folder)
      .filter((file) => pattern.test(file))
      .flatMap((file) => orNothing(() => read(file)) ?? []);
  /** Visual Studio lists each address with the file that it saved it as. */
  const savedAs = (location: string): string | undefined =>
    siblings(/\.svcmap$/i)
      .flatMap(({ root }) => root.descendants())
      .find((element) => element.attribute('SourceUrl') === location)
      ?.attribute('FileName')
      ?.replace(/.*[\\/]/, '');

  const fileAt = (location: string, from: string): string | undefined => {
    const target = unescape(location).replaceAll('\\', '/');
    const isRelative = !/^([a-z][\w+.-]*:|\/)/i.test(target);
    return (
      fileNamed(folder, savedAs(location)) ??
      (isRelative ? fileNamed(dirname(from), target) : undefined) ??
      fileNamed(folder, basename(target))
    );
  };

  return {
    entry: () => Promise.resolve(read(path)),
    find({ kind, location, namespace = '', from }) {
      const file = location && fileAt(location, from);
      const named = file ? [read(file)] : [];
      const namespaceOf = ({ root }: Document): string | undefined => root.attribute('targetNamespace');
      if (named.some((document) => (namespaceOf(document) ?? namespace) === namespace))
        return Promise.resolve(named);
      const fitting = siblings(/\.(wsdl|xsd|xml)$/i).filter(
        (document) => document.root.name === kind && (namespaceOf(document) ?? '') === namespace,
      );
      return Promise.resolve(fitting.length > 0 ? fitting : named);
    },
  };
}
