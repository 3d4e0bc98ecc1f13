import { SettingsError } from '@keelson/settings';

/** The SQLSTATE, if it was the server that refused. */
export function stateOf(error: unknown): string | undefined {
  const { severity, code } = Object(error) as { severity?: string; code?: string };
  return severity === undefined ? undefined : code;
}

export function isConnectionFailure(error: unknown): boolean {
  return !(error instanceof SettingsError) && /^(08|57P0[123]|53300)/.test(stateOf(error) ?? '08');
}

/** pg's error is not passed on as the cause, because its details can quote a row. */
export function failureOf(error: unknown, location: string, afterwards = ''): SettingsError {
  if (error instanceof SettingsError) return error;
  const { message } = (error instanceof AggregateError ? error.errors[0] : error) as Error;
  const state = stateOf(error) ?? '';
  if (state.startsWith('28') || message.startsWith('SASL'))
    return new SettingsError(
      'unauthorized',
      `${location} refused the sign-in: ${message}. Check the role and its password.`,
      { location },
    );
  if (state === '42501')
    return new SettingsError(
      'unauthorized',
      `${location} refused: ${message}. The role needs USAGE on the schema, and SELECT, INSERT, UPDATE and DELETE on its tables. To make them, it needs CREATE.`,
      {
        location,
      },
    );
  if (isConnectionFailure(error))
    return new SettingsError(
      'unreachable',
      `${location} cannot be reached: ${message}. ${afterwards}Check the address and the server, and try again.`,
      { location },
    );
  return new SettingsError(
    'provider-failed',
    `${location} refused: ${message} (${state}). Mend that, and try again.`,
    { location },
  );
}
