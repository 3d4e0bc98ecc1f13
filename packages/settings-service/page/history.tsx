import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { HistoryEntry, Json } from '../src/editor/model.js';
import { ask } from './api.js';
import { shown } from './form.js';
import type { GroupState } from './use-group.js';

interface Props {
  readonly group: GroupState;
  /** Empty for every setting's. */
  readonly name: string;
  readonly onClose: () => void;
}

const pageSize = 20;
const Value = ({ json }: { json: Json | undefined }): JSX.Element =>
  json === undefined ? <em>not set</em> : <code>{shown(json)}</code>;

export function History({ group, name, onClose }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [pages, setPages] = useState<HistoryEntry[][]>([]);
  const [failure, setFailure] = useState('');
  const entries = pages.flat();
  const more = (): void =>
    void ask<HistoryEntry[]>('history', {
      ...group.choice,
      name,
      ...(entries.length > 0 && { before: entries.at(-1)?.id }),
    }).then(
      (page) => setPages([...pages, page]),
      (error: Error) => setFailure(error.message),
    );
  useEffect(() => {
    dialog.current?.showModal();
    more();
  }, []);
  const rollBack = (id: number): void => {
    group.rollBack(id);
    dialog.current?.close();
  };

  return (
    <dialog ref={dialog} onClose={onClose} aria-label="History">
      <div class="row">
        <h2 class="grow">History of {name || group.choice.group}</h2>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      {failure && (
        <p class="issue" role="alert">
          {failure}
        </p>
      )}
      {pages.length > 0 && entries.length === 0 && <p>Nothing has been changed yet.</p>}
      {entries.length > 0 && (
        <table>
          <thead>
            <tr>
              {['When', 'Who', 'Setting', 'Change', 'Action'].map((heading) => (
                <th>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {entries.map((entry) => (
              <tr>
                <td>
                  <time dateTime={entry.at}>{new Date(entry.at).toLocaleString()}</time>
                </td>
                <td>{entry.by}</td>
                <td>{entry.name}</td>
                <td>
                  {entry.secret ? (
                    <em>a secret changed</em>
                  ) : (
                    <>
                      <Value json={entry.oldValue} /> → <Value json={entry.newValue} />
                    </>
                  )}
                </td>
                <td>
                  {!entry.secret && (
                    <button type="button" class="quiet" onClick={() => rollBack(entry.id)}>
                      Roll back
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {pages.at(-1)?.length === pageSize && (
        <button type="button" onClick={more}>
          Older changes
        </button>
      )}
    </dialog>
  );
}
