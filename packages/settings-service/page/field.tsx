import type { JSX, TargetedEvent } from 'preact';
import type { Control } from '../src/editor/model.js';
import { formOf, type Form, type Pair } from './form.js';

interface Props<Of extends Control = Control> {
  readonly control: Of;
  readonly form: Form;
  /** What a screen reader calls it. */
  readonly label: string;
  readonly onChange: (form: Form) => void;
}

type Typed = TargetedEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>;
type Holding = Extract<Control, { of: Control }>;

/** A picker holds no more than this, so any other moment is edited as text. */
const pickable = /^(\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)?([^\d.:].*)?$/;

function DateTime({ form, label, onChange }: Props): JSX.Element {
  const [isPickable, local = '', zone = ''] = pickable.exec(String(form)) ?? [];
  if (isPickable === undefined)
    return (
      <input
        aria-label={label}
        value={String(form)}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    );
  return (
    <div class="row">
      <input
        type="datetime-local"
        step="1"
        aria-label={label}
        value={local}
        onInput={(event) => onChange(event.currentTarget.value + zone)}
      />
      <input
        class="short"
        aria-label={`${label}, zone`}
        placeholder="Z or +01:00"
        value={zone}
        onInput={(event) => onChange(local + event.currentTarget.value.replace(/^[\d.:]+/, '+$&'))}
      />
    </div>
  );
}

function Bytes({ form, label, onChange }: Props): JSX.Element {
  const load = (file: File | null | undefined): void => {
    const reader = new FileReader();
    reader.onload = () => onChange((reader.result as string).replace(/^[^,]*,?/, ''));
    if (file) reader.readAsDataURL(file);
  };
  return (
    <>
      <textarea
        class="code"
        aria-label={label}
        placeholder="Base64"
        value={String(form)}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      <input
        type="file"
        aria-label={`${label}, from a file`}
        onChange={(event) => load(event.currentTarget.files?.[0])}
      />
    </>
  );
}

function Items({ control, form, label, onChange }: Props<Holding>): JSX.Element {
  const items = form as readonly Form[];
  const hasKeys = control.kind === 'dictionary';
  const blank = formOf(control.of, undefined);
  const rows = items.map((item, index) => {
    const [key, value] = hasKeys ? (item as Pair) : ['', item];
    const name = `${label}, item ${index + 1}`;
    const set = (nextKey: string, next: Form): void =>
      onChange(items.with(index, hasKeys ? [nextKey, next] : next));
    return (
      <div class="row">
        {hasKeys && (
          <input
            class="key"
            aria-label={`${name}, key`}
            value={key}
            onInput={(event) => set(event.currentTarget.value, value)}
          />
        )}
        <div class="grow">
          <Field control={control.of} form={value} label={name} onChange={(next) => set(key, next)} />
        </div>
        <button
          type="button"
          class="quiet"
          aria-label={`Remove ${name}`}
          onClick={() => onChange(items.toSpliced(index, 1))}
        >
          Remove
        </button>
      </div>
    );
  });
  return (
    <>
      {rows}
      <button
        type="button"
        aria-label={`Add to ${label}`}
        onClick={() => onChange([...items, hasKeys ? ['', blank] : blank])}
      >
        Add
      </button>
    </>
  );
}

function Nullable({ control, form, label, onChange }: Props<Holding>): JSX.Element {
  const [value] = form as readonly Form[];
  return (
    <>
      <label class="tick">
        <input
          type="checkbox"
          aria-label={`${label} has a value`}
          checked={value !== undefined}
          onChange={() => onChange(value === undefined ? [formOf(control.of, undefined)] : [])}
        />
        Has a value
      </label>
      {value !== undefined && (
        <Field control={control.of} form={value} label={label} onChange={(next) => onChange([next])} />
      )}
    </>
  );
}

export function Field(props: Props): JSX.Element {
  const { control, form, label, onChange } = props;
  const parts = form as readonly Form[];
  const typed = {
    'aria-label': label,
    value: String(form),
    onInput: (event: Typed) => onChange(event.currentTarget.value),
  };
  switch (control.kind) {
    case 'switch':
      return (
        <input
          type="checkbox"
          role="switch"
          aria-label={label}
          checked={form === true}
          onChange={() => onChange(!form)}
        />
      );
    case 'integer':
      return <input type="number" min={control.min} max={control.max} {...typed} />;
    case 'choice':
      return (
        <select {...typed}>
          {[...new Set([...control.options, String(form)])].map((option) => (
            <option value={option}>{option}</option>
          ))}
        </select>
      );
    case 'flags':
      return (
        <div class="row wrap">
          {control.options.map((option) => (
            <label class="tick">
              <input
                type="checkbox"
                checked={parts.includes(option)}
                onChange={() =>
                  onChange(
                    parts.includes(option) ? parts.filter((each) => each !== option) : [...parts, option],
                  )
                }
              />
              {option}
            </label>
          ))}
        </div>
      );
    case 'record':
      return (
        <div class="record">
          {control.fields.map(([name, field], index) => (
            <>
              <span>{name}</span>
              <div class="grow">
                <Field
                  control={field}
                  form={parts[index] as Form}
                  label={`${label}, ${name}`}
                  onChange={(next) => onChange(parts.with(index, next))}
                />
              </div>
            </>
          ))}
        </div>
      );
    case 'list':
    case 'dictionary':
      return <Items {...props} control={control} />;
    case 'nullable':
      return <Nullable {...props} control={control} />;
    case 'dateTime':
      return <DateTime {...props} />;
    case 'bytes':
      return <Bytes {...props} />;
    case 'json':
      return <textarea class="code" spellcheck={false} {...typed} />;
    case 'text':
      // An input would drop the line breaks.
      if (/[\r\n]/.test(typed.value)) return <textarea {...typed} />;
      return (
        <input
          inputMode={control.mode}
          placeholder={control.hint}
          title={control.hint}
          spellcheck={false}
          {...typed}
        />
      );
  }
}
