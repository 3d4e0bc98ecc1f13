import type { JSX } from 'preact';
import type { Origin, SettingView } from '../src/editor/model.js';
import { Field } from './field.js';
import { shown } from './form.js';
import { storedForm, type GroupState } from './use-group.js';

interface Props {
  readonly setting: SettingView;
  readonly group: GroupState;
  readonly onHistory: (name: string) => void;
}

const placeOf = ({ provider, location }: Origin): string =>
  provider === 'default' ? 'the default' : (location ?? provider);
const valueOf = ({ value }: Origin): string => (value === undefined ? 'a secret' : shown(value));

function Origins({ origins: [first, ...hidden] }: Pick<SettingView, 'origins'>): JSX.Element {
  const from = `From ${placeOf(first as Origin)}`;
  if (hidden.length === 0) return <p class="origin">{from}</p>;
  return (
    <details class="origin">
      <summary>{from}</summary>
      {hidden.map((origin) => (
        <p>
          It hides <code>{valueOf(origin)}</code> from {placeOf(origin)}
        </p>
      ))}
    </details>
  );
}

function Notice({ setting, group }: Omit<Props, 'onHistory'>): JSX.Element | null {
  const { name, stamp, origins } = setting;
  const draft = group.drafts.get(name);
  if (!draft || draft.stamp === stamp)
    return !draft && group.changedElsewhere.has(name) ? (
      <p class="notice" role="status">
        Someone else has just changed this.
      </p>
    ) : null;
  return (
    <div class="notice" role="alert">
      <p>
        Someone else changed this meanwhile, to <code>{valueOf(origins[0] as Origin)}</code>.
      </p>
      <button type="button" onClick={() => group.keepMine(setting)}>
        Keep mine
      </button>
      <button type="button" onClick={() => group.discard(name)}>
        Take theirs
      </button>
    </div>
  );
}

export function Setting({ setting, group, onHistory }: Props): JSX.Element {
  const { name, description, scope, secret, isEditable, control, origins, problems } = setting;
  const draft = group.drafts.get(name);
  const isReset = draft !== undefined && draft.form === undefined;
  const form = draft?.form ?? storedForm(setting);
  const isStored = origins.length > 1 || problems.length > 0;
  return (
    <section class={`setting ${draft ? 'changed' : ''} ${draft?.issue ? 'invalid' : ''}`} aria-label={name}>
      <div>
        <h2>{name}</h2> {scope === 'application' && <span class="tag">application</span>}{' '}
        {secret && <span class="tag">secret</span>}
        {description && <p class="description">{description}</p>}
      </div>
      <div class="value">
        <fieldset disabled={!isEditable || isReset}>
          {secret ? (
            <input
              type="password"
              autocomplete="new-password"
              aria-label={name}
              placeholder={origins.length > 1 ? '•••••••• Type to replace it' : 'Not set'}
              value={form as string}
              onInput={(event) => group.edit(setting, event.currentTarget.value)}
            />
          ) : (
            <Field
              control={control}
              form={form}
              label={name}
              onChange={(next) => group.edit(setting, next)}
            />
          )}
        </fieldset>
        {[draft?.issue, ...problems].map(
          (text) =>
            text && (
              <p class="issue" role="alert">
                {text}
              </p>
            ),
        )}
        {isReset && <p class="notice">Saving will remove the stored value.</p>}
        <Notice setting={setting} group={group} />
        <div class="row foot">
          <Origins origins={origins} />
          {draft && (
            <button type="button" class="quiet" onClick={() => group.discard(name)}>
              Undo
            </button>
          )}
          {isEditable && isStored && !isReset && (
            <button type="button" class="quiet" onClick={() => group.edit(setting, undefined)}>
              Reset to default
            </button>
          )}
          {isEditable && group.view?.hasHistory && (
            <button type="button" class="quiet" onClick={() => onHistory(name)}>
              History
            </button>
          )}
        </div>
      </div>
    </section>
  );
}
