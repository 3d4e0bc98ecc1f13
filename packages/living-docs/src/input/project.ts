import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, posix, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { safelyDecoded } from '../uri.js';
import { readText } from './text.js';

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The last two parts of a path from somewhere else, which is enough to recognise it by. */
function tailOf(path: string): string {
  return path
    .split(/[\\/]+/)
    .slice(-2)
    .join('/');
}

// Another machine's paths. Only those of files count, as /Users/17/orders is more likely a route.
const homeFile =
  /(?<![\w.:/…])(?:file:\/\/)?(?:\/(?:home|Users)|\/?[A-Za-z]:[\\/]+Users)[\\/]+[^\s\\/'"]+[\\/]+(?=[^\s'"]*\.[a-z])/g;
const machineFile =
  /(?<![\w.:/…~])(?:file:\/\/)?(?:\/(?:builds?|github|mnt|opt|private|root|srv|tmp|usr|var|work|workspace|__w)|\/?[A-Z]:)(?:[\\/]+[^\s\\/:'"]+){2,}\.[a-z]\w*/g;

/** The folder that the page is about. Paths in the page are relative to it, and no file outside it is read. */
export class Project {
  readonly #folder: string;
  readonly #prefixes: [RegExp, string][];

  constructor(folder: string) {
    this.#folder = realpathSync(folder);
    const known = [
      [resolve(folder), ''],
      [this.#folder, ''],
      [tmpdir(), '…/'],
      [homedir(), '~/'],
    ] as const;
    this.#prefixes = known
      .filter(([path]) => path.length > 1)
      .flatMap(([path, stand]) =>
        [pathToFileURL(path).href, path, path.replaceAll('\\', '\\\\')].map((form): [RegExp, string] => [
          new RegExp(`(?:(?<![\\w.])|(?<=\\\\[nrt]))${escapeRegExp(form)}(?:[\\\\/]+|(?![\\w.-]))`, 'g'),
          stand,
        ]),
      );
  }

  /** A URI from any Cucumber as a relative path with forward slashes. */
  pathOf(uri: string): string {
    let path = uri.replace(/^classpath:\/?/, '').replaceAll('\\', '/');
    if (path.startsWith('file:')) path = safelyDecoded(path.replace(/^file:(\/\/)?(\/(?=[a-z]:))?/i, ''));
    const isRooted = /^(\/|[a-z]:\/)/i.test(path);
    const local =
      isRooted && isAbsolute(path)
        ? relative(this.#folder, path).replaceAll('\\', '/')
        : posix.normalize(path);
    if (!/^(\.\.\/|\/|[a-z]:\/)/i.test(local)) return local;
    // From another machine or folder: keep what a checkout there would have in common with this one.
    const start = local.search(/(?<=\/)(features|node_modules)\//i);
    return start >= 0 ? local.slice(start) : tailOf(local);
  }

  /** The real path of a file, if it is one and is inside the project. */
  locate(path: string): string | undefined {
    const full = resolve(this.#folder, path);
    if (path.includes('\0') || !existsSync(full)) return undefined;
    const real = realpathSync(full);
    const inside = relative(this.#folder, real);
    return !inside.startsWith('..') && !isAbsolute(inside) && statSync(real).isFile() ? real : undefined;
  }

  /** A stray byte in a README or a step's source should not cost the whole site, so it shows as a replacement sign. */
  read(path: string): string | undefined {
    const real = this.locate(path);
    return real === undefined ? undefined : readText(real, false);
  }

  /** Output of a run, without terminal colours or the paths of the machine that made it. */
  scrub(text: string): string {
    return this.#prefixes
      .reduce(
        (rest, [pattern, stand]) =>
          rest.replace(pattern, (found) => (stand === '' && !/[\\/]$/.test(found) ? '.' : stand)),
        stripVTControlCharacters(text),
      )
      .replace(
        /(?<=^|[\s('"])(?:file:\/\/)?(?:\/?[A-Za-z]:)?(?:[\\/]+[^\s\\/:()'"]+){2,}(?=:(?:line )?\d)/gm,
        (path) => `…/${tailOf(path)}`,
      )
      .replace(homeFile, '~/')
      .replace(machineFile, (path) => `…/${tailOf(path)}`);
  }
}
