import { defineParameterType } from '@cucumber/cucumber';
import * as dotnet from '@keelson/dotnet-config';
import * as query from '@keelson/query';
import { fromAsync } from '@keelson/query/async';
import * as settings from '@keelson/settings';
import { scoped } from '@keelson/steps';
import * as tradeDates from '@keelson/trade-dates';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';

// Features write values, types and options as a programmer would: in JavaScript.
export const packageNames = {
  ...settings,
  ...dotnet,
  ...tradeDates,
  ...query,
  fromAsync,
  scoped,
  z,
  v,
  type,
};

export function evaluate(code: string, extra: object = {}) {
  const scope = { ...packageNames, ...extra };
  return new Function(...Object.keys(scope), `'use strict'; return (${code});`)(...Object.values(scope));
}

/** The same names, for code that runs in another process. Only the packages that it uses are imported. */
export function importsFor(code: string) {
  return Object.entries({ '@keelson/settings': settings, '@keelson/dotnet-config': dotnet })
    .map(([from, exported]) => [from, Object.keys(exported).filter((name) => code.includes(name))] as const)
    .filter(([, used]) => used.length > 0)
    .map(([from, used]) => `import { ${used.join(', ')} } from '${from}';\n`)
    .join('');
}

defineParameterType({
  name: 'value',
  regexp: /(?:["'[{\d-]|true|false|null|undefined|NaN|Infinity|new ).*/,
  transformer: (code) => evaluate(code),
  useForSnippets: false,
});
