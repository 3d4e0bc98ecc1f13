import type { BrokerOptions } from '@keelson/services/binding';

/** Times are in milliseconds. */
export interface AmqpOptions extends BrokerOptions {
  /** The most messages that a host holds at once, running or waiting to run. 32. */
  readonly prefetch?: number;
  /** The time between heartbeats, in whole seconds' worth. A silent broker is given up after two or three. 10 seconds. */
  readonly keepAlive?: number;
}

export interface RetryOptions extends AmqpOptions {
  /** How often a failed operation is tried again before its message is a dead letter. 5. */
  readonly retries?: number;
  /** The wait before the first retry, which doubles for each later one. One second. */
  readonly retryDelay?: number;
  /** Five minutes. */
  readonly longestRetryDelay?: number;
}

export interface QueuedOptions extends RetryOptions {
  /** A message that a client sent longer ago than this is a dead letter, and does not run. No limit. */
  readonly timeToLive?: number;
  /** A quorum queue is replicated across a cluster. Both sides must agree. 'classic' unless set. */
  readonly queueType?: 'classic' | 'quorum';
}

export interface IntegrationOptions extends RetryOptions {
  /** What a client sends, and what a host expects of a message that has no content type. 'json' unless set. */
  readonly format?: 'json' | 'xml';
}

export interface BroadcastOptions extends AmqpOptions {
  /** How long the broker keeps calls for a member whose connection is lost. One minute. */
  readonly memberTimeout?: number;
}

type Rule = readonly [accepts: string, isMet: (value: unknown) => boolean];

const oneOf = (...values: string[]): Rule => [
  values.map((value) => `"${value}"`).join(' or '),
  (value) => values.includes(value as string),
];
const isWhole = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
const whole = (least: number, most: number): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => isWhole(value, least, most),
];
const positive: Rule = ['a number above 0', (value) => typeof value === 'number' && value > 0];

/** About 25 days, which is all that a timer can wait. */
export const longestDelay = 2 ** 31 - 1;

const common = { prefetch: whole(1, 65_535), keepAlive: whole(1000, 3_600_000) };
const retrying = {
  ...common,
  retries: [
    'a whole number from 0, or Infinity',
    (value) => value === Infinity || isWhole(value, 0, Infinity),
  ] as Rule,
  retryDelay: whole(1, longestDelay),
  longestRetryDelay: positive,
};

export const rules = {
  queued: { ...retrying, timeToLive: positive, queueType: oneOf('classic', 'quorum') },
  integration: { ...retrying, format: oneOf('json', 'xml') },
  broadcast: { ...common, memberTimeout: whole(1000, longestDelay) },
};

/** The wait after an operation has failed this many times. */
export function delayAfter(
  failures: number,
  { retryDelay = 1000, longestRetryDelay = 300_000 }: RetryOptions,
): number {
  return Math.ceil(Math.min(retryDelay * 2 ** (failures - 1), longestRetryDelay, longestDelay));
}

export function retriesOf({ retries = 5 }: RetryOptions): number {
  return retries;
}
