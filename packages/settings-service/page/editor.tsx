import type { JSX, TargetedEvent } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice, Overview, SettingView } from '../src/editor/model.js';
import { History } from './history.js';
import { Setting } from './setting.js';
import { SignIn } from './sign-in.js';
import { useGroup } from './use-group.js';

interface ChooserProps {
  readonly overview: Overview;
  readonly choice: Choice;
  readonly isLocked: boolean;
  readonly onChange: (choice: Choice) => void;
}

function Chooser({ overview, choice, isLocked, onChange }: ChooserProps): JSX.Element {
  const bound = (key: keyof Choice): object => ({
    value: choice[key],
    onChange: ({ currentTarget }: TargetedEvent<HTMLInputElement>) =>
      onChange({ ...choice, [key]: currentTarget.value.trim() }),
  });
  return (
    <fieldset
      class="row wrap chooser"
      disabled={isLocked}
      title={isLocked ? 'Save or discard your changes first.' : undefined}
    >
      {overview.groups.length > 1 && (
        <label>
          Group{' '}
          <select {...bound('group')}>
            {overview.groups.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        </label>
      )}
      {overview.mayAdminister && (
        <label>
          Values for{' '}
          <select {...bound('scope')}>
            <option value="user">Me</option>
            <option value="application">Everyone</option>
          </select>
        </label>
      )}
      {overview.choosesPlace && (
        <label>
          Version <input class="short" placeholder="none" {...bound('version')} />
        </label>
      )}
      {overview.choosesPlace && choice.scope === 'user' && (
        <label>
          Instance <input class="short" placeholder="none" {...bound('instance')} />
        </label>
      )}
    </fieldset>
  );
}

function matches({ name, description = '' }: SettingView, search: string): boolean {
  const text = `${name} ${description}`.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function Editor({ overview }: { readonly overview: Overview }): JSX.Element {
  const [choice, setChoice] = useState<Choice>({
    group: overview.groups[0] ?? '',
    scope: 'user',
    version: '',
    instance: '',
  });
  const [search, setSearch] = useState('');
  const [historyOf, setHistoryOf] = useState<string>();
  const group = useGroup(choice);
  const { view, drafts, readFailure, actionFailure } = group;
  // A draft stays in sight, as it may be what keeps the rest from being saved.
  const found = view?.settings.filter((setting) => matches(setting, search) || drafts.has(setting.name));
  const unsaved = `${drafts.size} unsaved change${drafts.size === 1 ? '' : 's'}`;

  return (
    <>
      <header>
        <div class="row wrap">
          <h1 class="grow">
            {overview.title} <span>{choice.group}</span>
          </h1>
          {overview.user && <p class="origin">Signed in as {overview.user}</p>}
        </div>
        <div class="row wrap">
          <input
            class="grow"
            type="search"
            aria-label="Search"
            placeholder="Search the settings"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          {view?.hasHistory && (
            <button type="button" onClick={() => setHistoryOf('')}>
              All history
            </button>
          )}
        </div>
        <Chooser overview={overview} choice={choice} isLocked={drafts.size > 0} onChange={setChoice} />
      </header>
      <main>
        {readFailure?.status === 401 && (
          <SignIn failure={readFailure.message} onToken={() => group.refresh()} />
        )}
        {[readFailure?.status !== 401 && readFailure?.message, ...(view?.problems ?? [])].map(
          (text) =>
            text && (
              <p class="notice" role="alert">
                {text}
              </p>
            ),
        )}
        <form id="settings" noValidate onSubmit={(event) => (event.preventDefault(), group.save())}>
          {found?.map((setting) => (
            <Setting key={setting.name} setting={setting} group={group} onHistory={setHistoryOf} />
          ))}
        </form>
        {found?.length === 0 && <p>No setting matches.</p>}
      </main>
      <footer>
        <div class="row">
          <p class={`grow ${actionFailure ? 'issue' : ''}`} role="status">
            {actionFailure?.message ?? (drafts.size > 0 ? unsaved : group.notes.join(' '))}
          </p>
          <button type="button" disabled={drafts.size === 0} onClick={() => group.discard(...drafts.keys())}>
            Discard
          </button>
          <button type="submit" form="settings" class="primary" disabled={!group.canSave}>
            Save
          </button>
        </div>
      </footer>
      {historyOf !== undefined && (
        <History group={group} name={historyOf} onClose={() => setHistoryOf(undefined)} />
      )}
    </>
  );
}
