import { isObject } from '../data/wire.js';
import { invalidContract, requireKnown } from '../errors.js';

const methods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;
export const bodyStyles = ['bare', 'wrapped', 'wrappedRequest', 'wrappedResponse'] as const;
export const formats = ['json', 'xml'] as const;

export type Method = (typeof methods)[number];
export type BodyStyle = (typeof bodyStyles)[number];
export type Format = (typeof formats)[number];

/** WCF's WebGet and WebInvoke attributes. */
export interface HttpPlacement {
  /** POST unless set. */
  readonly method?: Method;
  /**
   * Such as `/Stock/{StockId}`, `files/{*path}` or `search?q={text}`. Parameters that it does not name go in the body.
   * Unless set, it is the operation's name, and a GET has each parameter in its query.
   */
  readonly template?: string;
  /** A bare body is one value, and a wrapped one an object of them. The binding's unless set. */
  readonly bodyStyle?: BodyStyle;
  /** The binding's unless set. */
  readonly format?: Format;
}

export function checkedPlacement(http: HttpPlacement, operation: string): HttpPlacement {
  const place = `${operation}'s http`;
  if (!isObject(http) || typeof (http.template ?? '') !== 'string')
    throw invalidContract(`${place} must be an object such as { method: 'GET', template: 'stocks/{id}' }.`);
  const choices: Record<string, readonly unknown[]> = {
    method: methods,
    bodyStyle: bodyStyles,
    format: formats,
  };
  requireKnown(http, ['template', ...Object.keys(choices)], place, invalidContract);
  for (const [option, value] of Object.entries(http))
    if (value !== undefined && choices[option]?.includes(value) === false)
      throw invalidContract(
        `${place} cannot have the ${option} ${JSON.stringify(value)}. Choose from ${choices[option].join(', ')}.`,
      );
  return http;
}
