import { listFolder } from './system.js';

const versionText = /^(\d+(?:\.\d+)*)(?:-([\w.-]+))?(?:\+[\w.-]+)?$/;

function compareParts(a: string, b: string): number {
  const [left, right] = [a.split('.'), b.split('.')];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [x = '0', y = '0'] = [left[index], right[index]];
    const difference = Number(x) - Number(y);
    const order = Number.isNaN(difference) ? Number(x > y) - Number(x < y) : difference;
    if (order !== 0) return order;
  }
  return 0;
}

export function isVersion(text: string): boolean {
  return versionText.test(text);
}

/** Orders versions of any number of parts: 1.9 before 1.10, and 2.0.0-beta before 2.0.0. */
export function compareVersions(a: string, b: string): number {
  const [, numbersA = '', labelA] = versionText.exec(a) ?? [];
  const [, numbersB = '', labelB] = versionText.exec(b) ?? [];
  return (
    compareParts(numbersA, numbersB) ||
    (labelA && labelB ? compareParts(labelA, labelB) : Number(!labelA) - Number(!labelB))
  );
}

/** The names in `folder` that are versions, highest first. */
export function versionsIn(folder: string): string[] {
  return listFolder(folder)
    .filter(isVersion)
    .sort((a, b) => compareVersions(b, a));
}
