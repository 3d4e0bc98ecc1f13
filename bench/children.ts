import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../scripts/workspace.js';

export function answerOf<Answer>(child: ChildProcess): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`${child.spawnargs.join(' ')} ended early.`));
    child.once('exit', fail).once('message', (answer) => {
      child.off('exit', fail);
      resolve(answer as Answer);
    });
  });
}

/** Lets the work start copies of a program, and ends them afterwards. */
export async function withChildren(
  program: string,
  work: (start: (...args: string[]) => ChildProcess) => Promise<void>,
): Promise<void> {
  const children: ChildProcess[] = [];
  try {
    await work((...args) => {
      const child = fork(join(root, program), args, { execArgv: ['--import', 'jiti/register'] });
      children.push(child);
      return child;
    });
  } finally {
    for (const child of children) child.kill();
  }
}
