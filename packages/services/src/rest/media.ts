import type { Format } from '../contract/http.js';

const offered: readonly (readonly [mediaType: string, Format])[] = [
  ['application/json', 'json'],
  ['application/xml', 'xml'],
  ['text/json', 'json'],
  ['text/xml', 'xml'],
];

export function formatOf(mediaType: string): Format | undefined {
  return /^(?:text\/|application\/(?:[\w.-]+\+)?)(json|xml)$/.exec(mediaType)?.[1] as Format | undefined;
}

/** The media type that an Accept header likes best, if it takes any. `usual` settles a tie. */
export function negotiate(accept: string | undefined, usual: Format): string | undefined {
  const ranges = (accept?.trim() || '*/*')
    .toLowerCase()
    .split(',')
    .map((entry) => {
      const [range = '', ...parameters] = entry.split(';').map((part) => part.trim());
      return { range, weight: Number(parameters.find((each) => each.startsWith('q='))?.slice(2) ?? 1) };
    });
  const choices = offered.flatMap(([type, format]) => {
    const matches = [type, type.replace(/\/.*/, '/*'), '*/*'].map((each) =>
      ranges.find(({ range }) => range === each),
    );
    const vagueness = matches.findIndex(Boolean);
    const weight = matches[vagueness]?.weight ?? 0;
    // The text types are old spellings, for callers who ask for them.
    const isWanted = weight > 0 && (vagueness < 2 || type.startsWith('application/'));
    return isWanted ? [{ type, weight, vagueness, isUsual: Number(format === usual) }] : [];
  });
  return choices.sort((a, b) => b.weight - a.weight || a.vagueness - b.vagueness || b.isUsual - a.isUsual)[0]
    ?.type;
}
