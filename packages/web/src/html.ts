/** Markup that is safe to send. Only `html` makes it. */
export class Html {
  readonly #markup: string;

  constructor(markup: string) {
    this.#markup = markup;
  }

  toString(): string {
    return this.#markup;
  }
}

type Part = Html | string | number | bigint | boolean | null | undefined | readonly Part[];

function markupOf(part: Part): string {
  if (part instanceof Html) return part.toString();
  if (typeof part === 'object' && part !== null && Array.isArray(part)) return part.map(markupOf).join('');
  if (part === null || part === undefined || part === false) return '';
  // Blanks and the rest matter too where an attribute has no quotes.
  return String(part).replace(/[&<>"'`=\s]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * A template whose values stay text, in an element or an attribute. It cannot make them safe inside a script or a style,
 * or as a whole address. Lists are joined, and null, undefined and false are left out.
 */
export function html(strings: TemplateStringsArray, ...parts: readonly Part[]): Html {
  return new Html(strings.reduce((markup, text, index) => markup + markupOf(parts[index - 1]) + text));
}
