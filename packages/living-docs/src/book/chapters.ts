import { posix } from 'node:path';
import { featureExtension } from '../input/features.js';
import type { Project } from '../input/project.js';
import type { Chapter, Feature } from '../model.js';
import type { Surroundings } from './feature.js';

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The folder that holds all the paths. A folder called features is the book even when only a part of it was run. */
export function rootFolderOf(paths: readonly string[]): string {
  let folder = posix.dirname(paths[0] ?? 'features/_');
  for (const path of paths)
    while (folder !== '.' && !path.startsWith(`${folder}/`)) folder = posix.dirname(folder);
  return /^(.*?\/)??features(?=\/|$)/i.exec(folder)?.[0] ?? folder;
}

/** Arranges features by folder. A folder's README.md opens its chapter, and its .nav file lists what comes first. */
export function buildChapter(
  folder: string,
  features: readonly Feature[],
  project: Project,
  surroundings: Surroundings,
): Chapter {
  const entries = new Map<string, Feature[]>();
  for (const feature of features) {
    const [name = ''] = feature.path.slice(folder === '.' ? 0 : folder.length + 1).split('/');
    if (!entries.get(name)?.push(feature)) entries.set(name, [feature]);
  }
  const bare = (name: string): string => name.trim().replace(/\/$/, '').replace(featureExtension, '');
  const order = new Map(
    (project.read(posix.join(folder, '.nav')) ?? '').split('\n').map((line, index) => [bare(line), index]),
  );
  const rankOf = (name: string): number => order.get(bare(name)) ?? Number.MAX_SAFE_INTEGER;
  const children = [...entries]
    .sort(([a], [b]) => rankOf(a) - rankOf(b) || byName(a, b))
    .map(([name, within]) => {
      const path = posix.join(folder, name);
      return within[0]?.path === path ? within[0] : buildChapter(path, within, project, surroundings);
    });

  const readmePath = posix.join(folder, 'README.md');
  const readme = project.read(readmePath) ?? project.read(posix.join(folder, 'readme.md')) ?? '';
  const [heading = '', title] = /^\s*# +(.+)/.exec(readme) ?? [];
  const fromFolder = (folder === '.' ? 'features' : posix.basename(folder)).replace(/[-_]+/g, ' ');
  return {
    kind: 'chapter',
    id: surroundings.pages.idOf(folder),
    name: title?.replace(/[`*]/g, '').trim() ?? fromFolder.charAt(0).toUpperCase() + fromFolder.slice(1),
    description: surroundings.markup.render(readme.slice(heading.length), readmePath, 1),
    children,
  };
}
