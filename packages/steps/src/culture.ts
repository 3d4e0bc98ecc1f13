import { defineParameterType } from '@cucumber/cucumber';
import { dateReader } from './dates.js';
import { StepsError } from './errors.js';
import { exactNumber, moneyReader, numberReader, type Money } from './numbers.js';
import { currentScenario } from './scenario.js';

/** Each reader gives undefined for text that is not of its kind in this culture. */
export interface Culture {
  readonly name: string | undefined;
  readonly date: (text: string) => string | undefined;
  readonly number: (text: string) => string | undefined;
  readonly money: (text: string) => Money | undefined;
}

const cultures = new Map<string | undefined, Culture>();

function isKnown(name: unknown): boolean {
  try {
    // Intl would otherwise fall back to the machine's own locale, and to the language's main region.
    const { region } = new Intl.Locale(name as string);
    const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
    return (
      Intl.DateTimeFormat.supportedLocalesOf(name as string).length > 0 &&
      (!region || regions.of(region) !== undefined)
    );
  } catch {
    return false;
  }
}

function cultureNamed(name: string | undefined): Culture {
  let culture = cultures.get(name);
  if (!culture) {
    if (name !== undefined && !isKnown(name))
      throw new StepsError(
        'invalid-culture',
        `"${name}" is not a known culture. Give one such as en-GB or de-DE.`,
      );
    const number = numberReader(name);
    cultures.set(
      name,
      (culture = { name, date: dateReader(name), number, money: moneyReader(name, number) }),
    );
  }
  return culture;
}

let usualCulture: string | undefined;

export function currentCulture(): Culture {
  const { tags, featureCulture, runCulture } = currentScenario();
  const tagged = tags.findLast((tag) => /^@culture:/i.test(tag))?.slice('@culture:'.length);
  return cultureNamed(tagged ?? featureCulture ?? (runCulture as string | undefined) ?? usualCulture);
}

type Kind = 'date' | 'number' | 'money';

/** Why text is not a value here, and what it would be in the commonest other cultures. */
export function explainRefusal(kind: Kind, text: string): string {
  const { name } = currentCulture();
  const readings = new Map<string, string>();
  for (const other of ['en-GB', 'en-US', 'de-DE', 'fr-FR', 'ja-JP'].map(cultureNamed)) {
    const value = other[kind](text);
    const shown = typeof value === 'object' ? `${value.amount} ${value.currency}` : value;
    if (shown !== undefined && !readings.has(shown)) readings.set(shown, `${shown} in ${other.name}`);
  }
  const neutral = { date: '2012-10-23', number: '1234', money: '1234 EUR' }[kind];
  const remedy =
    readings.size > 0
      ? `It would be ${[...readings.values()].join(', or ')}. Set the culture with a tag such as @culture:${[...readings.values()][0]?.slice(-5)}`
      : `Write it as in ${neutral}`;
  return `"${text}" is not ${kind === 'money' ? 'an amount of money' : `a ${kind}`} ${name ? `in ${name}` : 'while no culture is set'}. ${remedy}`;
}

function read<Value extends Kind>(kind: Value, text: string): NonNullable<ReturnType<Culture[Value]>> {
  const value = currentCulture()[kind](text);
  if (value === undefined) throw new StepsError('invalid-value', `${explainRefusal(kind, text)}.`);
  return value as NonNullable<ReturnType<Culture[Value]>>;
}

// Wide enough for every culture, so that a mistake gets an explanation and is not an undefined step.
// Cucumber allows no flags, so letters and signs are ranges.
const letters = '[A-Za-z\\u00C0-\\u1FFF]+';
const datePattern = `\\d{1,4}[./-] ?\\d\\d?[./-] ?\\d{1,4}\\.?|\\d\\d?\\.? (?:de )?${letters}\\.? (?:de )?\\d{4}|${letters}\\.? \\d\\d?,? \\d{4}`;
const numberPattern = "[+\\u2212-]?\\d+(?:[.,'\\u2019]\\d+|\\s\\d{3})*";
const currencyPattern =
  '(?:[A-Z]{0,3}[$\\u00A2-\\u00A5\\u0E3F\\u20A0-\\u20C0\\uFFE5]|[A-Z]{3}|kr\\.?|z\\u0142|K\\u010D|Ft|lei|R)';
const moneyPattern = `-?${currencyPattern}\\s?${numberPattern}|${numberPattern}\\s?${currencyPattern}`;

/**
 * Defines the parameter types `{date}` (an ISO day), `{number}` and `{money}`. They follow the nearest `@culture:en-GB`
 * tag, else the feature's `# culture: en-GB` line, else the world parameter `culture`, else the option given here.
 */
export function defineCultureTypes({ culture }: { readonly culture?: string } = {}): void {
  usualCulture = cultureNamed(culture).name;
  const define = (name: Kind, pattern: string, transformer: (text: string) => unknown): void =>
    defineParameterType({
      name,
      regexp: new RegExp(pattern),
      transformer,
      useForSnippets: name !== 'number',
    });
  define('date', datePattern, (text) => read('date', text));
  define('number', numberPattern, (text) => {
    const number = exactNumber(read('number', text));
    if (number !== undefined) return number;
    throw new StepsError(
      'invalid-value',
      `${text} has more digits than a JavaScript number holds. Use {biginteger} or {bigdecimal}.`,
    );
  });
  define('money', moneyPattern, (text) => read('money', text));
}
