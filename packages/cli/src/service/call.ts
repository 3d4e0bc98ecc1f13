import { text } from 'node:stream/consumers';
import { connect, Fault, type CallOptions, type ClientOptions, type Contract } from '@keelson/services';
import { CommandError, printJson, printNotice } from '../output.js';
import { accessOf, requireAccess, tokenFor, type AccessOptions } from './access.js';
import { describeService } from './description.js';
import { chooseEndpoint, type EndpointOptions } from './endpoint.js';
import { findOperation, listOperations, operationsOf, readArguments, resultAsJson } from './operations.js';

interface Request {
  readonly source: string;
  readonly operation: string | undefined;
  readonly json: string | undefined;
}

interface Options extends AccessOptions, EndpointOptions {
  readonly timeout?: string;
  readonly json?: boolean;
}

type Method = (input: unknown, options: CallOptions) => Promise<unknown>;

function timeoutOf({ timeout }: Options): number | undefined {
  if (timeout === undefined) return undefined;
  if (Number(timeout) > 0) return Number(timeout);
  throw new CommandError('usage', '--timeout must be a number of milliseconds, such as 5000.');
}

/** A terminal can show a callback, but has no answer to give. */
function callbacksOf({ callbacks }: Contract): ClientOptions['callbacks'] {
  return (
    callbacks &&
    Object.fromEntries(
      Object.entries(callbacks).map(([key, { name = key, output, out }]) => [
        key,
        () => {
          printNotice('note', `The service called back ${name}.`);
          if (output ?? out) throw new Fault(`keelson service call cannot answer ${name}.`);
        },
      ]),
    )
  );
}

function withDetail(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  const { type, detail, detailXml, message } = error as Fault;
  const shown = type ? JSON.stringify(type.toJson(detail)) : detailXml;
  return shown === undefined ? error : new CommandError('fault', `${message} Detail: ${shown}`);
}

export async function callService(
  { source, operation: wanted, json = '{}' }: Request,
  options: Options,
): Promise<void> {
  const access = accessOf(options);
  const timeout = timeoutOf(options);
  const description = await describeService(source, access);
  const operations = operationsOf(description.contracts);
  if (wanted === undefined) return listOperations(operations, options.json);

  const operation = findOperation(operations, wanted);
  const { contract, key } = operation;
  const endpoint = chooseEndpoint(description, contract, options);
  requireAccess(endpoint, options);
  const input = readArguments(operation, json === '-' ? await text(process.stdin) : json);
  const client = connect(contract, endpoint, {
    ...access,
    token: tokenFor(endpoint),
    callbacks: callbacksOf(contract),
  });
  try {
    const result = await resultAsJson(operation, await (client[key] as Method)(input, { timeout }));
    if (result !== undefined || options.json) printJson(result ?? null);
  } catch (error) {
    throw withDetail(error);
  } finally {
    await client[Symbol.asyncDispose]();
  }
}
