import type { Command } from 'commander';
import { examples, subcommand } from '../subcommand.js';

const callHelp = `
<source> is the address of a service that publishes its metadata, a WSDL file, or a module that exports contracts.
The call goes to the source's own scheme, host and port, or to --address. A file always needs --address.
[arguments] is a JSON object with the parameters, or - to read it from standard input.`;

export const withFlags = async (error: unknown): Promise<never> =>
  (await import('./access.js')).rethrowWithFlags(error);

export function withAccessOptions(command: Command): Command {
  return command
    .option('--user <name>', 'a user name, whose password is in the environment variable KEELSON_PASSWORD')
    .option('--ca <file>', "the authority that signed the host's certificate, in PEM")
    .option('--cert <file>', "the client's certificate, in PEM")
    .option('--key <file>', "that certificate's key, if it is in a file of its own");
}

export function addServiceCommands(program: Command): void {
  const service = program
    .command('service')
    .description('generate contracts from a WSDL, or call a service')
    .addHelpText(
      'after',
      examples('service import Hello.wsdl --out contracts.ts', 'service call http://localhost:8000/hello'),
    );

  withAccessOptions(
    subcommand(
      service,
      'import <file-or-url>',
      "generate typed contracts from a WSDL file, a service's address or a mex endpoint",
      'service import "Service References/Hello/Hello.wsdl" --out contracts.ts',
      'service import http://localhost:8000/hello --out contracts.ts',
    )
      .option('--out <file>', 'write to this file, not to standard output')
      .option('--force', 'replace --out even if it was written or changed by hand'),
  ).action(async (source: string, options: object) =>
    (await import('./import.js')).importContracts(source, options).catch(withFlags),
  );

  withAccessOptions(
    subcommand(
      service,
      'call <source> [operation] [arguments]',
      'call an operation and print its result as JSON; with no operation, list them',
      `service call http://localhost:8000/hello SayHello '{"name":"Ada"}'`,
      `service call Hello.wsdl SayHello '{"name":"Ada"}' --address http://localhost:8000/hello`,
    )
      .option('--address <url>', 'where to send the call')
      .option('--endpoint <name>', "which of the source's endpoints to use")
      .option(
        '--binding <name-or-json>',
        `in place of the source's: basicHttp, or {"name":"netTcp","security":"none"}`,
      )
      .option('--timeout <ms>', 'how long to wait for the reply (default: one minute)')
      .addHelpText('after', callHelp),
  ).action(async (source: string, operation: string | undefined, json: string | undefined, options: object) =>
    (await import('./call.js')).callService({ source, operation, json }, options).catch(withFlags),
  );
}
