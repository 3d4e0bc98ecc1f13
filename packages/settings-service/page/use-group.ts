import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Choice, Entry, GroupView, SettingView } from '../src/editor/model.js';
import { ask, Refusal, watch } from './api.js';
import { formOf, jsonOf, type Form } from './form.js';

/** A change that has not been saved. With no form, it is a reset. */
export interface Draft {
  readonly form: Form | undefined;
  /** The setting's when the draft began. If they differ, someone else has changed it. */
  stamp: string;
  issue?: string | undefined;
}

const checkDelay = 150;

function entryOf({ name, secret, control }: SettingView, { form, stamp }: Draft): Entry {
  if (form === undefined) return { name, stamp };
  return secret ? { name, stamp, text: form as string } : { name, stamp, value: jsonOf(control, form) };
}

export function storedForm({ secret, control, origins }: SettingView): Form {
  return secret ? '' : formOf(control, origins[0]?.value);
}

/** One group's values, and what the person has done to them. */
export class GroupState {
  view: GroupView | undefined;
  readonly drafts = new Map<string, Draft>();
  /** The settings that someone else has changed since the page showed them. */
  readonly changedElsewhere = new Set<string>();
  /** Why the values could not be read, and why the last action failed. */
  readFailure: Refusal | undefined;
  actionFailure: Refusal | undefined;
  notes: readonly string[] = [];
  isSaving = false;
  /** A save must be over before the next read, or its own change would look like someone else's. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly choice: Choice,
    readonly redraw: () => void,
  ) {}

  get canSave(): boolean {
    const isReady = ({ name, stamp }: SettingView): boolean => {
      const draft = this.drafts.get(name);
      return !draft || (draft.stamp === stamp && !draft.issue);
    };
    return !this.isSaving && this.drafts.size > 0 && (this.view?.settings.every(isReady) ?? false);
  }

  refresh(): void {
    this.#inTurn(async () => {
      try {
        const view = await ask<GroupView>('values', this.choice);
        const before = new Map(this.view?.settings.map(({ name, stamp }) => [name, stamp]));
        for (const { name, stamp } of view.settings)
          if ((before.get(name) ?? stamp) !== stamp) this.changedElsewhere.add(name);
        [this.view, this.readFailure] = [view, undefined];
      } catch (error) {
        this.readFailure = error as Refusal;
      }
    });
  }

  edit(setting: SettingView, form: Form | undefined): void {
    const { name } = setting;
    const old = this.drafts.get(name);
    const draft: Draft = {
      form,
      stamp: old?.stamp ?? setting.stamp,
      issue: form === undefined ? undefined : old?.issue,
    };
    this.notes = [];
    if (JSON.stringify(form) === JSON.stringify(storedForm(setting))) return this.discard(name);
    this.drafts.set(name, draft);
    this.redraw();
    if (form !== undefined) setTimeout(() => void this.#check(setting, draft), checkDelay);
  }

  keepMine({ name, stamp }: SettingView): void {
    (this.drafts.get(name) as Draft).stamp = stamp;
    this.changedElsewhere.delete(name);
    this.actionFailure = undefined;
    this.redraw();
  }

  discard(...names: string[]): void {
    for (const name of names) {
      this.drafts.delete(name);
      this.changedElsewhere.delete(name);
    }
    this.actionFailure = undefined;
    this.redraw();
  }

  save(): void {
    if (!this.canSave) return;
    const sent = new Map(this.drafts);
    const changed = this.view?.settings.filter(({ name }) => sent.has(name)) ?? [];
    this.#change('Saved.', sent, () =>
      ask(
        'save',
        this.choice,
        changed.map((setting) => entryOf(setting, sent.get(setting.name) as Draft)),
      ),
    );
  }

  rollBack(id: number): void {
    this.#change('Rolled back.', new Map(), () => ask('roll-back', this.choice, { id }));
  }

  #change(note: string, sent: ReadonlyMap<string, Draft>, send: () => Promise<GroupView>): void {
    this.isSaving = true;
    this.redraw();
    this.#inTurn(async () => {
      try {
        const view = (this.view = await send());
        for (const { name, stamp } of view.settings.filter((setting) => sent.has(setting.name))) {
          const draft = this.drafts.get(name);
          // What was typed during the save stays, and builds on it.
          if (draft && draft !== sent.get(name)) draft.stamp = stamp;
          else this.drafts.delete(name);
        }
        this.changedElsewhere.clear();
        [this.notes, this.actionFailure] = [[note, ...(view.notes ?? [])], undefined];
      } catch (error) {
        this.actionFailure = error as Refusal;
        this.refresh();
      }
      this.isSaving = false;
    });
  }

  async #check(setting: SettingView, draft: Draft): Promise<void> {
    if (this.drafts.get(setting.name) !== draft) return;
    try {
      draft.issue = (await ask<{ issue?: string }>('check', this.choice, entryOf(setting, draft))).issue;
    } catch (error) {
      // If the server cannot say now, the save will.
      draft.issue = error instanceof Refusal ? undefined : (error as Error).message;
    }
    this.redraw();
  }

  #inTurn(work: () => Promise<void>): void {
    this.#queue = this.#queue.then(work).then(this.redraw);
  }
}

export function useGroup(choice: Choice): GroupState {
  const [, setCount] = useState(0);
  const group = useMemo(() => new GroupState(choice, () => setCount((count) => count + 1)), [choice]);
  useEffect(() => {
    const left = new AbortController();
    group.refresh();
    void watch(choice, () => group.refresh(), left.signal);
    addEventListener('beforeunload', (event) => group.drafts.size > 0 && event.preventDefault(), left);
    return () => left.abort();
  }, [group]);
  return group;
}
