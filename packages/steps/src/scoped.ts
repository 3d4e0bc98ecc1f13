import { defineStep, type IWorld } from '@cucumber/cucumber';
import { parse } from '@cucumber/tag-expressions';
import { callerOf } from './caller.js';
import { StepsError } from './errors.js';
import { currentScenario } from './scenario.js';

/** Every part that is given must match. An empty scope matches everywhere. */
export interface Scope {
  /** A tag expression, such as `@web and not @mobile`. */
  readonly tags?: string;
  readonly feature?: string | RegExp;
  readonly scenario?: string | RegExp;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Cucumber's own types, the pattern decides the arguments
type StepCode<World> = (this: World, ...args: any[]) => unknown;

interface StepOptions {
  timeout?: number;
}

interface DefineStep {
  <World = IWorld>(pattern: string | RegExp, code: StepCode<World>): void;
  <World = IWorld>(pattern: string | RegExp, options: StepOptions, code: StepCode<World>): void;
}

interface Binding {
  readonly uri: string;
  readonly line: number;
  readonly scope: string;
  /** How narrowly it fits the running scenario, or -1 if it does not. */
  readonly narrowness: () => number;
  readonly timeout: number | undefined;
  readonly code: StepCode<unknown>;
}

/** Each outweighs all those before it together. */
const weights = { feature: 1, tags: 2, scenario: 4 } as const;

/** @keelson/living-docs reads this attachment to show the source of the binding that ran. */
const bindingsType = 'application/vnd.keelson.step-bindings+json';

const phrases = new Map<string, Binding[]>();

function compileScope(scope: Scope): Pick<Binding, 'scope' | 'narrowness'> {
  const parts = Object.entries(scope).filter(([, value]) => value !== undefined) as [
    keyof Scope,
    string | RegExp,
  ][];
  const wrong = parts.find(
    ([key, value]) =>
      !Object.hasOwn(weights, key) ||
      !(typeof value === 'string' || (key !== 'tags' && value instanceof RegExp)),
  );
  if (typeof scope !== 'object' || wrong) {
    throw new StepsError(
      'invalid-scope',
      `A scope cannot have ${wrong ? `this "${wrong[0]}"` : 'that form'}. Give { tags, feature, scenario }, each optional.`,
    );
  }
  let tags: ReturnType<typeof parse>;
  try {
    tags = parse(scope.tags ?? '');
    const bare = scope.tags?.split(/(?<!\\)[\s()]+/).find((word) => !/^(@|(and|or|not|)$)/.test(word));
    if (bare !== undefined) throw new Error(`The tag "${bare}" has no @.`);
  } catch (error) {
    throw new StepsError(
      'invalid-scope',
      `${(error as Error).message} Write tags as in "@web and not @mobile".`,
    );
  }
  const matches = (wanted: string | RegExp | undefined, name: string): boolean =>
    wanted === undefined || (typeof wanted === 'string' ? wanted === name : name.search(wanted) >= 0);
  return {
    scope:
      parts
        .map(([key, value]) =>
          key === 'tags' ? value : `${key} ${typeof value === 'string' ? `"${value}"` : String(value)}`,
        )
        .join(', ') || 'any scenario',
    narrowness() {
      const { tags: present, feature, names } = currentScenario();
      const applies =
        tags.evaluate([...present]) &&
        matches(scope.feature, feature) &&
        names.some((name) => matches(scope.scenario, name));
      if (!applies) return -1;
      // Between two tag expressions, the one that needs more of the scenario's tags is narrower.
      const needed = [...new Set(present)].filter(
        (tag) => !tags.evaluate(present.filter((other) => other !== tag)),
      );
      return parts.reduce((sum, [key]) => sum + weights[key], 0) + needed.length / (present.length + 1);
    },
  };
}

function narrowest(bindings: readonly Binding[]): Binding[] {
  const scores = bindings.map(({ narrowness }) => narrowness());
  return bindings.filter((_, index) => scores[index] === Math.max(0, ...scores));
}

/** The one definition that Cucumber gets for a phrase. */
function dispatcherFor(phrase: string, bindings: readonly Binding[]): StepCode<Partial<IWorld>> {
  function dispatch(this: Partial<IWorld>, ...args: unknown[]): unknown {
    const winners = narrowest(bindings);
    const report = {
      chosen: winners.map((winner) => bindings.indexOf(winner)),
      bindings: bindings.map(({ uri, line, scope }) => ({ uri, line, scope })),
    };
    this.attach?.(JSON.stringify(report), bindingsType);
    if (winners.length === 1) return winners[0]?.code.apply(this, args);
    const list = (some: readonly Binding[]): string =>
      some.map(({ scope, uri, line }) => `\n  ${scope} (${uri}:${line})`).join('');
    throw winners.length === 0
      ? new StepsError(
          'no-binding',
          `No binding of "${phrase}" applies to this scenario. Tag it, or add one with scoped({}). The bindings are:${list(bindings)}`,
        )
      : new StepsError(
          'ambiguous-binding',
          `${winners.length} bindings of "${phrase}" are equally narrow here. Narrow or remove one of:${list(winners)}`,
        );
  }
  // Cucumber checks a function's length against the step's arguments, and bindings may differ in taking a table.
  return Object.defineProperty(dispatch, 'length', {
    get: () => (narrowest(bindings)[0] ?? bindings[0])?.code.length,
  });
}

/**
 * Gives Given, When and Then that bind a phrase only within a scope. Of the bindings that apply, the narrowest runs:
 * a scenario is narrower than tags, and tags than a feature. All bindings of a phrase must be scoped, and spell it alike.
 *
 * @example
 * scoped({ tags: '@web' }).When('I sign in', () => browser.signIn());
 * scoped({}).When('I sign in', () => api.signIn());
 */
export function scoped(scope: Scope): Record<'Given' | 'When' | 'Then', DefineStep> {
  const compiled = compileScope(scope);
  function define(
    pattern: string | RegExp,
    second: StepOptions | StepCode<never>,
    third?: StepCode<never>,
  ): void {
    const [{ timeout }, code] = typeof second === 'function' ? [{} as StepOptions, second] : [second, third];
    if (typeof code !== 'function')
      throw new StepsError(
        'invalid-scope',
        `The step "${String(pattern)}" has no function. Give it as the last argument.`,
      );
    const { uri, line, call } = callerOf(define);
    const key = `${typeof pattern} ${String(pattern)}`;
    const binding = { ...compiled, uri, line, timeout, code: code as StepCode<unknown> };
    if (phrases.get(key)?.push(binding)) return;
    const bindings = [binding];
    phrases.set(key, bindings);
    const options = {
      get timeout() {
        return narrowest(bindings)[0]?.timeout;
      },
    };
    call(defineStep, pattern, options, dispatcherFor(String(pattern), bindings));
  }
  return { Given: define, When: define, Then: define };
}
