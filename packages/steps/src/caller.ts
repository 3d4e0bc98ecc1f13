import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';

export interface Caller {
  /** Relative to the working folder, and through source maps if they are on, as Cucumber gives its own. */
  readonly uri: string;
  readonly line: number;
  /** Calls a function so that it sees this place as its caller. */
  readonly call: (target: (...args: never[]) => unknown, ...args: unknown[]) => void;
}

function stackAbove(callee: (...args: never[]) => unknown, prepare: unknown): unknown {
  const holder: { stack?: unknown } = {};
  const usual: unknown = Reflect.get(Error, 'prepareStackTrace');
  Reflect.set(Error, 'prepareStackTrace', prepare ?? usual);
  try {
    Error.captureStackTrace(holder, callee);
    return holder.stack;
  } finally {
    Reflect.set(Error, 'prepareStackTrace', usual);
  }
}

/** Where `callee` was called from. Cucumber records its own caller as a step's place, and has no option for another. */
export function callerOf(callee: (...args: never[]) => unknown): Caller {
  const [site] = stackAbove(callee, (_error: unknown, sites: unknown) => sites) as NodeJS.CallSite[];
  const [, file = 'unknown', line = 0] =
    /^\s+at (?:.*? \()?(.+):(\d+):\d+\)?$/m.exec(String(stackAbove(callee, undefined))) ?? [];
  const call = runInThisContext(
    `(target, ...args) =>\n${' '.repeat((site?.getColumnNumber() ?? 1) - 1)}target(...args)`,
    {
      filename: site?.getFileName() ?? file,
      lineOffset: (site?.getLineNumber() ?? 2) - 2,
    },
  ) as Caller['call'];
  return {
    uri: relative(process.cwd(), file.startsWith('file:') ? fileURLToPath(file) : file),
    line: Number(line),
    call,
  };
}
