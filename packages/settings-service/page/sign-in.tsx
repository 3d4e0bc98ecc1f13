import type { JSX, TargetedSubmitEvent } from 'preact';
import { keepToken } from './api.js';

export function SignIn({
  failure,
  onToken,
}: {
  readonly failure: string;
  readonly onToken: () => void;
}): JSX.Element {
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    keepToken(new FormData(event.currentTarget).get('token') as string);
    onToken();
  };
  return (
    <form class="sign-in" onSubmit={submit}>
      <p>Paste your token, or open the whole address that the command printed.</p>
      <div class="row">
        <input class="grow" type="password" name="token" aria-label="Token" autocomplete="off" required />
        <button class="primary">Sign in</button>
      </div>
      {failure && (
        <p class="issue" role="alert">
          {failure}
        </p>
      )}
    </form>
  );
}
