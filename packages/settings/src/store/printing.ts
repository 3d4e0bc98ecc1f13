import type { Setting } from '../definition.js';
import { mask, valueOf, type Held } from './values.js';

export const inspectCustom = Symbol.for('nodejs.util.inspect.custom');

/** Makes `console.log` and `JSON.stringify` of an object show something else in its place. */
export function printAs<Target extends object>(
  target: Target,
  printed: () => unknown,
  json = printed,
): Target {
  return Object.defineProperties(target, { [inspectCustom]: { value: printed }, toJSON: { value: json } });
}

/** Makes an object of values print with its secrets masked, and as JSON in their stored forms. */
export function maskSecrets<Target extends object>(
  target: Target,
  held: () => (readonly [Setting, Held])[],
): Target {
  const masked = (show: (setting: Setting, value: Held) => unknown): object =>
    Object.fromEntries(
      held().map(([setting, value]) => [setting.name, setting.secret ? mask : show(setting, value)]),
    );
  return printAs(
    target,
    () => masked((_setting, value) => valueOf(value)),
    () => masked(({ type }, { value }) => type.toJson(value)),
  );
}
