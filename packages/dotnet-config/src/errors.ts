/** A call was given too little to go on. Trouble with a file is a FileError. */
export class DotnetConfigError extends Error {
  override readonly name = 'DotnetConfigError';

  constructor(
    readonly code: 'invalid-options' | 'unknown-section',
    message: string,
  ) {
    super(message);
  }
}
