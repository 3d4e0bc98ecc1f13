import { CsvError, parse, type Info } from 'csv-parse/sync';
import { fileError } from './listing.js';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The mark that the most lines have outside quotes. A comma loses a tie, as it is also found in names. */
function delimiterOf(text: string): string {
  const lines = text.replace(/"[^"]*"/g, '').split('\n');
  const score = (mark: string): number => lines.filter((line) => line.includes(mark)).length;
  const best = ['\t', ';', '|', ','].reduce((best, mark) => (score(mark) > score(best) ? mark : best));
  return score(best) > 0 ? best : ',';
}

/** The rows that hold anything. Excel's `sep=;` line is obeyed. */
export function rowsOf(text: string, path: string): Row[] {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  try {
    const records = parse(declared ? text.slice(declared[0].length - 1) : text, {
      delimiter: declared?.[1] ?? delimiterOf(text),
      comment: '# ',
      comment_no_infix: true,
      info: true,
      trim: true,
      relax_column_count: true,
    }) as unknown as { record: string[]; info: Info }[];
    return records
      .map(({ record, info }) => ({ line: info.lines, cells: record.map((cell) => cell.trim()) }))
      .filter(({ cells }) => cells.some((cell) => cell !== ''));
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    throw fileError(path, `it is not valid CSV (${cause.message}). Check its quotation marks.`, cause);
  }
}
