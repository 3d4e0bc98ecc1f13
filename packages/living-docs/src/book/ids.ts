import { featureExtension } from '../input/features.js';

/** A path from the features folder down, so that a link is the same whichever features were run. */
export function withinFeatures(path: string): string {
  return path.replace(/^(.*?\/)??features\//i, '');
}

export function featureId(path: string): string {
  return withinFeatures(path).replace(featureExtension, '');
}

/** Makes ids under a parent from names alone, so that they survive inserted lines. Equal names are numbered. */
export function idsUnder(parent: string): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const slug =
      [
        ...name
          .normalize()
          .toLowerCase()
          .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-'),
      ]
        .slice(0, 80)
        .join('')
        .replace(/^-|-$/g, '') || '_';
    const count = (counts.get(slug) ?? 0) + 1;
    counts.set(slug, count);
    return `${parent}/${slug}${count > 1 ? `~${count}` : ''}`;
  };
}
