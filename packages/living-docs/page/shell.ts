import { casesOf, type Chapter, type Feature, type Status } from '../src/model.js';
import { book } from './book.js';
import { h, hrefOf, type Child } from './dom.js';
import { allTags, type Filter } from './search.js';
import { labelOf, present, sign, statusOfAll } from './status.js';

export const main = h('main', { tabindex: '-1' });
export const announcer = h('p', { class: 'unseen', role: 'status' });

const words = h('input', { type: 'search', placeholder: 'Search  /', 'aria-label': 'Search' });
const tag = h(
  'select',
  { 'aria-label': 'Tag', hidden: allTags.length === 0 },
  h('option', { value: '' }, 'Any tag'),
  allTags.map((each) => h('option', {}, each)),
);
const result = h(
  'select',
  { 'aria-label': 'Result' },
  h('option', { value: '' }, 'Any result'),
  present(book.totals).map((status) => h('option', { value: status }, labelOf(status))),
);
const nav = h('nav', { id: '~contents', 'aria-label': 'Contents' });
const menu = h(
  'button',
  {
    class: 'button menu',
    'aria-controls': nav.id,
    click: () => showMenu(!document.body.classList.contains('with-menu')),
  },
  'Contents',
);

function showMenu(isShown: boolean): void {
  document.body.classList.toggle('with-menu', isShown);
  menu.setAttribute('aria-expanded', String(isShown));
}

export function showFilter(filter: Filter): void {
  if (words.value !== filter.words) words.value = filter.words;
  tag.value = filter.tag;
  result.value = filter.result;
}

const statusByPart = new Map<Chapter | Feature, Status>();

/** Only the chapters on the way to the current page are open. */
export function showContents(current: string, open: readonly (Chapter | Feature)[]): void {
  const link = (id: string, ...children: Child[]): Child =>
    h('a', { href: hrefOf(id), 'aria-current': id === current && 'page' }, children);
  const item = (part: Chapter | Feature): Child => {
    const status = statusByPart.get(part) ?? statusOfAll(casesOf(part));
    statusByPart.set(part, status);
    return h(
      'li',
      { class: part.kind },
      link(part.id, h('span', {}, part.name), sign(status)),
      part.kind === 'chapter' && open.includes(part) && h('ol', {}, part.children.map(item)),
    );
  };
  const extras = [link('~glossary', 'Step glossary'), link('~all', 'All on one page')].map((each) =>
    h('li', {}, each),
  );
  nav.replaceChildren(
    h('ol', {}, h('li', { class: 'chapter' }, link('', 'Overview')), book.root.children.map(item)),
    h('ul', {}, extras),
  );
  showMenu(false);
}

function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  const remember = (work: () => void): void => {
    try {
      work();
    } catch {
      // Some browsers give a local file no storage.
    }
  };
  remember(() => (dataset.theme = localStorage.getItem('living-docs-theme') ?? ''));
  const toggle = (): void => {
    const isDark = dataset.theme
      ? dataset.theme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    const theme = (dataset.theme = isDark ? 'light' : 'dark');
    remember(() => localStorage.setItem('living-docs-theme', theme));
  };
  return h(
    'button',
    { class: 'button', 'aria-label': 'Switch between light and dark', title: 'Light or dark', click: toggle },
    '◐',
  );
}

export function buildShell(onFilter: (filter: Filter) => void): void {
  const input = (): void =>
    onFilter({ words: words.value, tag: tag.value, result: result.value as Filter['result'] });
  const submit = (event: Event): void => {
    event.preventDefault();
    main.querySelector<HTMLElement>('.results a')?.focus();
  };
  const header = h(
    'header',
    { class: 'top' },
    h('button', { class: 'button skip', click: () => main.focus() }, 'Skip to the page'),
    menu,
    h('a', { class: 'brand', href: '#' }, book.root.name),
    h('form', { role: 'search', input, submit }, words, tag, result, announcer),
    themeButton(),
  );
  document.body.prepend(header, nav, main);
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === words || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    words.select();
  });
}
