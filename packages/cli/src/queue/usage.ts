import type { Command } from 'commander';
import { withAccessOptions, withFlags } from '../service/usage.js';
import { examples, subcommand, wholeNumber } from '../subcommand.js';

const addressHelp = `
<address> is that of the queue's endpoint: amqp://host/queue, amqps://host/queue or amqp://host/virtual-host/queue.`;

function withBrokerOptions(command: Command): Command {
  return withAccessOptions(command)
    .option('--no-tls', 'allow the password to go to an amqp:// address beyond loopback')
    .addHelpText('after', addressHelp);
}

export function addQueueCommands(program: Command): void {
  const queue = program
    .command('queue')
    .description("list and replay a queue's dead letters")
    .addHelpText(
      'after',
      examples('queue dead-letters amqp://localhost/orders', 'queue replay amqp://localhost/orders --all'),
    );

  withBrokerOptions(
    subcommand(
      queue,
      'dead-letters <address>',
      'list the messages that failed, expired or were malformed, and leave them there; --json adds their bodies',
      'queue dead-letters amqp://localhost/orders',
      'queue dead-letters amqps://broker.example/orders --user desk --json',
    ).option('--limit <count>', 'the most to list, oldest first', wholeNumber, 1000),
  ).action(async (address: string, options: { limit: number }) =>
    (await import('./commands.js')).listDeadLetters(address, options).catch(withFlags),
  );

  withBrokerOptions(
    subcommand(
      queue,
      'replay <address> [ids...]',
      'put dead letters back in their queue',
      'queue replay amqp://localhost/orders 0b0e7c1e-6f0f-4a55-9d53-3f6f1c2b8a10',
      'queue replay amqp://localhost/orders --all',
    ).option('--all', 'replay every one'),
  ).action(async (address: string, ids: string[], options: object) =>
    (await import('./commands.js')).replay(address, ids, options).catch(withFlags),
  );
}
