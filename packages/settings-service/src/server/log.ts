/** It never holds a token or a setting's value. */
export interface LogEntry {
  readonly time: string;
  readonly level: 'info' | 'error';
  readonly event: 'listening' | 'request' | 'saved' | 'failed' | 'closing' | 'closed';
  readonly [detail: string]: unknown;
}

export type Log = (event: LogEntry['event'], details?: object) => void;

export function logTo(write: (entry: LogEntry) => void = (entry) => console.log(JSON.stringify(entry))): Log {
  return (event, details) => {
    try {
      write({
        time: new Date().toISOString(),
        level: event === 'failed' ? 'error' : 'info',
        event,
        ...details,
      });
    } catch (error) {
      // A broken log must not fail a save that has been stored.
      console.error(error);
    }
  };
}

/** Keelson's own errors quote no secret. Another's message might, so only its place is logged. */
export function detailsOf(error: unknown): object {
  const { name = 'Error', message = '', code, stack = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (['SettingsError', 'FileError', 'ServiceError'].includes(name)) return { code, message };
  return {
    error: name,
    code,
    stack: stack
      .replace(message, '')
      .match(/^ +at .*/gm)
      ?.map((line) => line.trim()),
  };
}
