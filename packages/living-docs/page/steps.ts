import type { Attachment, Step } from '../src/model.js';
import { book } from './book.js';
import { code, h, tableCell, wideTable, type Child } from './dom.js';
import { sign } from './status.js';

export function showSource(indexes: readonly number[]): void {
  const definitions = indexes.flatMap((index) => book.definitions[index] ?? []);
  const dialog: HTMLDialogElement = h(
    'dialog',
    {
      'aria-labelledby': 'source-title',
      close: () => dialog.remove(),
      click: (event) => event.target === dialog && dialog.close(),
    },
    h(
      'div',
      {},
      h(
        'header',
        {},
        h('h2', { id: 'source-title' }, definitions.length > 1 ? 'Step definitions' : 'Step definition'),
        h('button', { class: 'button', click: () => dialog.close() }, 'Close'),
      ),
      definitions.map(({ pattern, place, scope, source }) => [
        h('p', { class: 'place' }, place, scope && ` · for ${scope}`),
        source === undefined
          ? [
              h('pre', { class: 'code' }, pattern),
              h('p', {}, 'Its source was not at hand when this page was made.'),
            ]
          : code(source),
      ]),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}

/** Marks the quoted values, code and placeholders in a step, which are what a reader checks. */
function phrase(text: string): Child {
  return text.split(/(`[^`]+`|"[^"]*"|<[\p{L}\p{N}_ -]+>)/u).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith('`')
      ? h('code', {}, part)
      : h('span', { class: part.startsWith('<') ? 'placeholder' : 'value' }, part);
  });
}

function failure(message: string, stack: string | undefined): Child {
  // JUnit and its kin give the two values but no diff.
  const [, expected, actual] = /expected: ?<([^]*?)> but was: ?<([^]*)>/.exec(message.slice(0, 5000)) ?? [];
  const text =
    expected === undefined ? message : `${message}\n\n+ expected - actual\n\n- ${actual}\n+ ${expected}`;
  const lines = text.split('\n').map((line) => {
    const [, mark] = /^\s*([+-])(?! (?:expected|actual) - )/.exec(line) ?? [];
    return mark ? h(mark === '+' ? 'ins' : 'del', {}, `${line}\n`) : `${line}\n`;
  });
  return h(
    'div',
    { class: 'failure' },
    h('pre', { tabindex: '0' }, lines),
    stack && h('details', {}, h('summary', {}, 'Stack'), h('pre', { tabindex: '0' }, stack)),
  );
}

function attachment({ kind, name, content }: Attachment): Child {
  const link = (url: string): Child =>
    h('div', {}, /^https?:\/\//i.test(url) ? h('a', { href: url, rel: 'noreferrer' }, url) : url);
  const bodies: Record<Attachment['kind'], () => Child> = {
    text: () => h('pre', { tabindex: '0' }, content),
    image: () => h('img', { src: content, alt: `Attachment: ${name}` }),
    video: () => h('video', { src: content, controls: true }),
    links: () => content.split(/\r?\n/).map(link),
    file: () => h('a', { href: content, download: name.replace(/\W+(?=.*\W)/g, '-') }, 'Download'),
  };
  return h('figure', { class: 'attachment' }, h('figcaption', {}, name), bodies[kind]());
}

function stepItem(step: Step): HTMLElement {
  const {
    keyword,
    text,
    status,
    from,
    definitions = [],
    table,
    docString,
    message,
    stack,
    attachments = [],
  } = step;
  const words = [h('b', {}, keyword), phrase(text)];
  const open = (event: Event): void => {
    if (
      event instanceof KeyboardEvent
        ? !['Enter', ' '].includes(event.key)
        : getSelection()?.isCollapsed === false
    )
      return;
    event.preventDefault();
    showSource(definitions);
  };
  return h(
    'li',
    { class: step.isBeside ? 'step beside' : 'step' },
    status ? sign(status) : h('span'),
    h(
      'div',
      {},
      // A real button would keep its text from being selected, and from wrapping as prose.
      definitions.length > 0
        ? h(
            'span',
            { role: 'button', tabindex: '0', title: 'Show the definition', click: open, keydown: open },
            words,
          )
        : words,
      from && h('span', { class: 'aside' }, ` ${from}`),
      docString !== undefined && code(docString),
      table &&
        wideTable(
          h(
            'tbody',
            {},
            table.map((row) => h('tr', {}, row.map(tableCell))),
          ),
        ),
      message !== undefined && failure(message, stack),
      attachments.map(attachment),
    ),
  );
}

export function stepList(steps: readonly Step[]): Child {
  return steps.length > 0 && h('ol', { class: 'steps' }, steps.map(stepItem));
}
