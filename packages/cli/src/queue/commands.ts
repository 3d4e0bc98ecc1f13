import { isUtf8 } from 'node:buffer';
import { deadLetters, replayDeadLetters, type DeadLetter } from '@keelson/services-amqp';
import { CommandError, print, printJson, printNotice, printTable } from '../output.js';
import { accessOf, type Access, type AccessOptions } from '../service/access.js';

interface QueueOptions extends AccessOptions {
  readonly json?: boolean;
  readonly tls?: boolean;
}

function brokerOf(options: QueueOptions): Access & { security?: 'none' } {
  return { ...accessOf(options), security: options.tls === false ? 'none' : undefined };
}

function jsonOf({ body, ...letter }: DeadLetter): object {
  return {
    ...letter,
    ...(isUtf8(body) ? { body: body.toString() } : { bodyBase64: body.toString('base64') }),
  };
}

function rowOf({ id = '', time, type = '', kind, attempts, reason }: DeadLetter): string[] {
  // An action ends in its operation's name.
  return [id, time?.toISOString() ?? '', type.replace(/^.*\//, ''), kind, String(attempts), reason];
}

export async function listDeadLetters(
  address: string,
  options: QueueOptions & { readonly limit: number },
): Promise<void> {
  const listed: (object | string[])[] = [];
  for await (const letter of deadLetters(address, brokerOf(options))) {
    if (listed.length === options.limit) {
      printNotice('note', `There are more than ${options.limit}. Raise --limit to see them.`);
      break;
    }
    listed.push(options.json ? jsonOf(letter) : rowOf(letter));
  }
  if (options.json) printJson(listed);
  else if (listed.length === 0 && options.limit > 0) print('There are no dead letters.');
  else printTable(['Id', 'Time', 'Operation', 'Kind', 'Attempts', 'Reason'], listed as string[][]);
}

export async function replay(
  address: string,
  ids: readonly string[],
  options: QueueOptions & { readonly all?: boolean },
): Promise<void> {
  if (Boolean(options.all) === ids.length > 0)
    throw new CommandError('usage', 'Give either the ids of the dead letters to replay, or --all.');
  const replayed = await replayDeadLetters(address, options.all ? 'all' : ids, brokerOf(options));
  const summary = `Replayed ${replayed.length} ${replayed.length === 1 ? 'message' : 'messages'}.`;
  const missing = ids.filter((id) => !replayed.includes(id));
  if (missing.length > 0)
    throw new CommandError(
      'no-dead-letter',
      `${address} has no dead letter with the id ${missing.join(' or ')}. List them with keelson queue dead-letters. ${summary}`,
    );
  if (options.json) printJson({ replayed });
  else print(summary);
}
