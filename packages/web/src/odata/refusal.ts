import { problem, type Problem, type Result } from '../results.js';

/** Carries the answer to a caller's mistake out of a parser or a query. */
export class Refusal extends Error {
  constructor(readonly result: Result<Problem>) {
    super(result.body.detail);
  }
}

/** `position` counts characters of the decoded text from 1. */
export function refusal(status: number, target: string, detail: string, position?: number): Refusal {
  return new Refusal(problem(status, detail, { errors: { [target]: [detail] }, position }));
}

/** Enough of a caller's text to recognise it by. */
export function clipped(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** Adds what an OData client looks for to problem details. */
export function withODataError(details: Problem): Problem {
  const { title, status, detail = title, errors = {} } = details;
  const code = String(title ?? status).replace(/\W/g, '');
  return { error: { code, message: detail, target: Object.keys(errors)[0] }, ...details };
}
