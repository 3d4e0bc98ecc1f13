/*! This page includes Preact, which is copyright Jason Miller and under the MIT licence. */
import { render } from 'preact';
import type { Overview } from '../src/editor/model.js';
import { ask, hasToken, takeTokenFromAddress } from './api.js';
import { Editor } from './editor.js';
import { SignIn } from './sign-in.js';

const root = document.getElementById('app') as HTMLElement;

function askForToken(failure = ''): void {
  render(
    <main>
      <h1>Settings</h1>
      <SignIn failure={failure} onToken={start} />
    </main>,
    root,
  );
}

function start(): void {
  if (!hasToken()) return askForToken();
  ask<Overview>('overview').then(
    (overview) => {
      document.title = `${overview.title} settings`;
      render(<Editor key={overview} overview={overview} />, root);
    },
    (error: Error) => askForToken(error.message),
  );
}

addEventListener('hashchange', () => takeTokenFromAddress() && start());
takeTokenFromAddress();
start();
