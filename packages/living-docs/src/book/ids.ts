import { posix } from 'node:path';
import { featureExtension } from '../input/features.js';

/** The ids of features and chapters: their paths from the features folder down, whichever features were run. */
export class Pages {
  readonly #prefix: string;
  readonly #ids = new Set<string>();

  constructor(paths: readonly string[]) {
    // With several features folders, only whole paths tell them apart.
    const prefixes = new Set(paths.map((path) => /^(.*?\/)??features\//i.exec(path)?.[0] ?? ''));
    this.#prefix = prefixes.size === 1 ? [...prefixes].join() : '';
    for (const path of paths) {
      this.#ids.add(this.idOf(path));
      for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
        this.#ids.add(this.idOf(folder));
    }
  }

  /** A folder's id ends in a slash. */
  idOf(path: string): string {
    const id = featureExtension.test(path) ? path.replace(/\.feature$/i, '') : `${path}/`;
    return id.startsWith(this.#prefix) ? id.slice(this.#prefix.length) : id;
  }

  has(id: string): boolean {
    return this.#ids.has(id);
  }
}

/** Makes ids under a parent from names alone, so that they survive inserted lines. Equal names are numbered. */
export function idsUnder(parent: string, pages: Pages): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const slug =
      [
        ...name
          .normalize()
          .toLowerCase()
          .replace(/(?<!\S)-(?=\d)/g, 'minus ')
          .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-'),
      ]
        .slice(0, 80)
        .join('')
        .replace(/^-|-$/g, '') || '_';
    const count = (counts.get(slug) ?? Number(pages.has(`${parent}/${slug}`))) + 1;
    counts.set(slug, count);
    return `${parent}/${slug}${count > 1 ? `~${count}` : ''}`;
  };
}
