import { FileError, type Place } from './errors.js';

export const limits = { bytes: 8 * 1024 * 1024, depth: 100, parts: 250_000 } as const;

/** Replaces the text from `start` up to `end`. */
export type Splice = readonly [start: number, end: number, text: string];

/** A file's text while it is parsed or edited: places, limits, errors and layout, for any syntax. */
export class SourceText {
  #lineStarts: number[] | undefined;
  #parts = 0;

  constructor(
    readonly text: string,
    readonly path: string,
  ) {}

  /** The line break that the text uses, if it has one. */
  get newline(): string | undefined {
    return /\r\n?|\n/.exec(this.text)?.[0];
  }

  placeOf(offset: number): Required<Place> {
    const starts = (this.#lineStarts ??= findLineStarts(this.text));
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return { path: this.path, line: low + 1, column: offset - (starts[low] as number) + 1 };
  }

  /** The blanks before `offset`, if nothing else precedes it on its line. */
  indentAt(offset: number): string | undefined {
    let start = offset;
    while (this.text[start - 1] === ' ' || this.text[start - 1] === '\t') start--;
    return start === 0 || '\r\n'.includes(this.text.charAt(start - 1))
      ? this.text.slice(start, offset)
      : undefined;
  }

  /** Removes a span, and its lines too if it has them to itself. */
  removal(start: number, end: number): Splice {
    const indent = this.indentAt(start);
    const restOfLine = /[ \t]*(\r\n?|\n)/y;
    restOfLine.lastIndex = end;
    return indent !== undefined && restOfLine.test(this.text)
      ? [start - indent.length, restOfLine.lastIndex, '']
      : [start, end, ''];
  }

  /** The text with the splices applied. Those at one place apply in the order given. */
  spliced(splices: readonly Splice[]): string {
    let result = '';
    let position = 0;
    for (const [start, end, text] of splices.toSorted((a, b) => a[0] - b[0])) {
      result += this.text.slice(position, Math.max(position, start)) + text;
      position = Math.max(position, end);
    }
    return result + this.text.slice(position);
  }

  /** The error for a syntax mistake. One at the very end means that the file was cut off. */
  mistake(offset: number, problem: string, remedy = 'Correct it at that place.'): FileError {
    return offset >= this.text.length
      ? new FileError(
          'damaged-file',
          `the file is cut off: ${problem}`,
          'Complete it, or restore a copy.',
          this.placeOf(this.text.length),
        )
      : new FileError('malformed-file', problem, remedy, this.placeOf(offset));
  }

  /** A parser calls this for each value, element or attribute, which bounds its stack and its memory. */
  countPart(offset: number, depth: number): void {
    if (depth <= limits.depth && ++this.#parts <= limits.parts) return;
    const problem =
      depth > limits.depth
        ? `nesting is deeper than ${limits.depth} levels`
        : `the file has more than ${limits.parts} parts`;
    throw new FileError(
      'limit-exceeded',
      problem,
      'Keep data of this size in a file of its own.',
      this.placeOf(offset),
    );
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) starts.push(index + 1);
  }
  return starts;
}
