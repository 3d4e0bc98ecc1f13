// What Keelson writes on a message as it moves between a queue, its retries and its dead letters.
import { randomUUID } from 'node:crypto';
import type { Message, Options } from 'amqplib';

export const header = {
  attempts: 'keelson-attempts',
  expires: 'keelson-expires',
  kind: 'keelson-kind',
  reason: 'keelson-reason',
  time: 'keelson-time',
} as const;

export function headersOf({ properties }: Message): Record<string, unknown> {
  return properties.headers ?? {};
}

export function attemptsOf(message: Message): number {
  const attempts = headersOf(message)[header.attempts];
  return Number.isInteger(attempts) ? Math.max(attempts as number, 0) : 0;
}

/** The broker would take its own history for a loop and drop the message, and would send copies to CC and BCC. */
const spent =
  /^(keelson-(attempts|expires|kind|reason|time)|x-(death|(first|last)-death-.*|delivery-count)|B?CC)$/;

/** The properties for a copy, with these headers in place of any earlier ones of Keelson's. */
export function propertiesOfCopy(message: Message, own: Record<string, unknown>): Options.Publish {
  const kept = Object.entries(headersOf(message)).filter(([name]) => !spent.test(name));
  return {
    ...(message.properties as Options.Publish),
    headers: { ...Object.fromEntries(kept), ...own },
    messageId: (message.properties.messageId as string | undefined) || randomUUID(),
    // A dead letter must not expire, and the broker lets no one send in another user's name.
    expiration: undefined,
    userId: undefined,
    persistent: true,
    mandatory: true,
  };
}
