import type { Command } from 'commander';
import { subcommand, wholeNumber } from '../subcommand.js';

function withKey(command: Command): Command {
  return command
    .option('--data <folder>', "the server's folder, for its files and its key", 'settings-data')
    .option(
      '--key-file <file>',
      'the key that signs tokens (default: KEELSON_SETTINGS_KEY, or token.key in --data)',
    );
}

export function addServerCommands(
  settings: Command,
  onDefinition: (usage: string, description: string, ...uses: string[]) => Command,
): void {
  withKey(
    onDefinition(
      'serve <definition>',
      "host every user's settings for the service provider, and the editor",
      'settings serve settings.ts --app my-app',
      'settings serve settings.ts --app my-app --postgres postgres://db/settings --key-file token.key',
    ),
  )
    .option('--app <name>', "the app's name, as given to openSettings")
    .option('--postgres <address>', 'store in PostgreSQL, not in files (default: KEELSON_SETTINGS_POSTGRES)')
    .option('--schema <name>', "PostgreSQL's schema (default: keelson)")
    .option('--host <address>', 'the interface to listen on (default: 127.0.0.1)')
    .option('--port <number>', 'the port, or 0 for any (default: 7457)', wholeNumber)
    .option('--tls-key <file>', 'the private key for TLS, as PEM')
    .option('--tls-cert <file>', 'its certificate')
    .option('--behind-proxy', 'allow a --host other than loopback with no TLS, as a proxy does that')
    .option(
      '--allow-host <name>',
      'a name that the server goes by; repeat it for more',
      (name, names?: string[]) => [...(names ?? []), name],
    )
    .option('--max-request-size <bytes>', 'the largest request (default: 1048576)', wholeNumber)
    .option('--max-requests-per-minute <count>', 'the most from each user (default: 6000)', wholeNumber)
    .action(async (path: string, options: { data: string }) =>
      (await import('./serve.js')).serve(path, options),
    );

  withKey(
    subcommand(
      settings,
      'token <user>',
      'print a token that the server accepts for a user',
      'settings token ada --app my-app',
      'settings token grace --app my-app --admin --days 1',
    ),
  )
    .requiredOption('--app <name>', "the app's name")
    .option('--admin', 'let it change the application values')
    .option('--days <count>', 'how long it lasts', wholeNumber, 90)
    .action(async (user: string, options: { app: string; data: string; days: number }) =>
      (await import('./serve.js')).token(user, options),
    );
}
