import { isTextual, type Field } from '../data/codec.js';
import { invalidContract, quoted } from '../errors.js';

/** One part of a path: its text, or the parameter that it holds. `isRest` takes the rest of the path. */
type Segment = string | { readonly field: Field; readonly isRest: boolean };

export interface Template {
  readonly segments: readonly Segment[];
  /** The parameters, by their names in the query. */
  readonly query: ReadonlyMap<string, Field>;
}

const variable = /^\{(\*?)([^{}=*]+)\}$/;

/** Reads a WCF UriTemplate. A variable goes by a parameter's key or name, in any letter case. */
export function parseTemplate(text: string, parameters: readonly Field[], operation: string): Template {
  const refuse = (problem: string): never => {
    throw invalidContract(`The template ${quoted(text)} of ${operation} ${problem}`);
  };
  const used = new Set<Field>();
  const fieldNamed = (name: string, mayBeList: boolean): Field => {
    const field =
      parameters.find(({ key }) => key === name) ??
      parameters.find((each) =>
        [each.key, each.name].some((own) => own.toLowerCase() === name.toLowerCase()),
      ) ??
      refuse(
        `has {${name}}, which is no parameter. The parameters are: ${parameters.map(({ key }) => key).join(', ') || 'none'}.`,
      );
    if (used.has(field)) refuse(`has {${name}} twice. Keep one.`);
    const { form } = field.codec;
    if (!isTextual(mayBeList && form.kind === 'list' ? form.item : field.codec))
      refuse(`has {${name}}, whose type has no form as text. Send it in the body of a POST or a PUT.`);
    used.add(field);
    return field;
  };

  const [path = '', ...queries] = text.split('?');
  const parts = path.replace(/^\/|\/$/g, '');
  const segments = (parts ? parts.split('/') : []).map((part, index, all): Segment => {
    const [, star, name] = variable.exec(part) ?? [];
    if (star && index < all.length - 1) refuse(`goes on after ${part}, which must come last.`);
    if (name) return { field: fieldNamed(name, false), isRest: !!star };
    if (/^\.{0,2}$|[{}*#%]/.test(part))
      refuse(`has the part ${quoted(part)}. Make each part plain text, one whole {name}, or a last {*name}.`);
    return part;
  });
  const query = new Map<string, Field>();
  for (const pair of queries.join('?').split('&').filter(Boolean)) {
    const [, key = '', name] = /^([^{}=?#]+)=\{([^{}=*]+)\}$/.exec(pair) ?? [];
    if ([...query.keys()].some((other) => other.toLowerCase() === key.toLowerCase()))
      refuse(`has ${key} twice in its query. Keep one.`);
    query.set(
      key,
      fieldNamed(name ?? refuse(`has ${quoted(pair)} in its query. Write each as key={name}.`), true),
    );
  }
  return { segments, query };
}
