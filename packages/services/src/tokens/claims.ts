import type { Operation } from '../contract/operation.js';
import { isObject } from '../data/wire.js';
import { invalidOptions, quoted } from '../errors.js';

/** What a token that has been checked says of its holder. */
export interface Claims {
  readonly iss: string;
  readonly sub?: string;
  /** In seconds since 1970. */
  readonly exp: number;
  readonly [claim: string]: unknown;
}

type Value = string | number | boolean;

/** The value that each claim must be or include, and all of them if it is a list. Or a function, which must give true. */
export type ClaimRule =
  Readonly<Record<string, Value | readonly Value[]>> | ((claims: Claims) => boolean | Promise<boolean>);

/** By operation. The rule under `*` holds for every operation, as well as its own. */
export type RequiredClaims = Readonly<Record<string, ClaimRule>>;

const isValue = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

function isRule(rule: unknown): boolean {
  if (typeof rule === 'function') return true;
  const wanted = isObject(rule) ? Object.values(rule).map((each) => [each].flat()) : [];
  return wanted.length > 0 && wanted.every((values) => values.length > 0 && values.every(isValue));
}

/** A misspelt operation, or a rule that asks for nothing, would leave the operation open to any token. */
export function checkRequiredClaims(required: RequiredClaims, operations: readonly Operation[]): void {
  const keys = operations.map(({ key }) => key);
  const example = "such as { roles: 'trader' }";
  if (!isObject(required) || Symbol.iterator in required)
    throw invalidOptions(`requiredClaims must be an object with a rule for each operation, ${example}.`);
  for (const [key, rule] of Object.entries(required)) {
    if (key !== '*' && !keys.includes(key))
      throw invalidOptions(
        `requiredClaims names ${quoted(key)}, which is no operation. Use ${keys.join(', ')} or *.`,
      );
    if (!isRule(rule))
      throw invalidOptions(
        `requiredClaims.${key} must be a function, or claims with their values, ${example}.`,
      );
  }
}

export function rulesFor({ key }: Operation, required: RequiredClaims): ClaimRule[] {
  return Object.entries(required).flatMap(([name, rule]) => (name === '*' || name === key ? [rule] : []));
}

function valuesOf(claims: Claims, name: string): unknown[] {
  const held = claims[name];
  // OAuth has its scopes in one text, with spaces between.
  return typeof held === 'string' && (name === 'scope' || name === 'scp') ? held.split(' ') : [held].flat();
}

/** Why a caller may not go on, if that is so. */
export async function denialOf(claims: Claims, rules: readonly ClaimRule[]): Promise<string | undefined> {
  for (const rule of rules) {
    if (typeof rule === 'function') {
      if ((await rule(claims)) !== true) return "The token's claims do not allow this operation.";
      continue;
    }
    for (const [name, wanted] of Object.entries(rule)) {
      const missing = [wanted].flat().find((value) => !valuesOf(claims, name).includes(value));
      if (missing !== undefined)
        return `The token's claim ${quoted(name)} lacks ${JSON.stringify(missing)}. Ask the issuer for a token that has it.`;
    }
  }
  return undefined;
}
