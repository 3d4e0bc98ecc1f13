import { safelyDecoded } from '../src/uri.js';
import { book, pageOf, pages, type Page } from './book.js';
import { chapterPage } from './chapter-page.js';
import { append, h, hrefOf, type Child } from './dom.js';
import { featurePage } from './feature-page.js';
import { glossaryPage } from './glossary.js';
import { searchPage, type Filter } from './search.js';
import { announcer, buildShell, main, showContents, showFilter } from './shell.js';

// Only the page being read is in the document, so a large book opens as fast as a small one.

let shown: Page | undefined;
let beforeSearch = '#';

function bodyOf({ part }: Page): HTMLElement {
  return part.kind === 'chapter' ? chapterPage(part) : featurePage(part);
}

function withSurroundings(page: Page): Child {
  const index = pages.indexOf(page);
  const turn = (to: Page | undefined, rel: string, label: string): Child =>
    to
      ? h('a', { href: hrefOf(to.part.id), rel }, h('span', { class: 'aside' }, label), to.part.name)
      : h('span');
  return [
    page.trail.length > 1 &&
      h(
        'p',
        { class: 'trail' },
        page.trail.slice(1).map(({ id, name }) => h('a', { href: hrefOf(id) }, name)),
      ),
    bodyOf(page),
    h('footer', {}, turn(pages[index - 1], 'prev', 'Previous'), turn(pages[index + 1], 'next', 'Next')),
  ];
}

function show(id: string, title: string, content: Child, page?: Page): void {
  shown = page;
  document.title = title === book.root.name ? title : `${title} · ${book.root.name}`;
  main.replaceChildren();
  append(main, content);
  showContents(id, page ? [...page.trail, page.part] : []);
  scrollTo(0, 0);
}

function goTo(id: string, moveFocus: boolean): void {
  const page = pageOf(id);
  if (!page)
    return show(
      id,
      'Not found',
      h(
        'article',
        {},
        h('h1', {}, 'There is no such page'),
        h('p', {}, 'It may have been renamed. Try the search.'),
      ),
    );
  if (page !== shown || id === page.part.id) show(page.part.id, page.part.name, withSurroundings(page), page);
  main.querySelector('.target')?.classList.remove('target');
  const target = id === page.part.id ? null : main.querySelector<HTMLElement>(`[id="${CSS.escape(id)}"]`);
  target?.querySelector<HTMLElement>(':scope > td > [aria-expanded=false]')?.click();
  target?.classList.add('target');
  target?.setAttribute('tabindex', '-1');
  target?.scrollIntoView();
  if (moveFocus) (target ?? main).focus({ preventScroll: true });
}

function route(moveFocus: boolean): void {
  const [path = '', query] = location.hash.slice(1).split('?');
  const parameters = new URLSearchParams(query);
  const filter = {
    words: parameters.get('q') ?? '',
    tag: parameters.get('tag') ?? '',
    result: parameters.get('result') ?? '',
  } as Filter;
  showFilter(filter);
  if (path === '~search') {
    const { page, summary } = searchPage(filter);
    announcer.textContent = summary;
    show(path, 'Search', page);
  } else {
    beforeSearch = location.hash || '#';
    if (path === '~glossary') show(path, 'Step glossary', glossaryPage());
    else if (path === '~all') show(path, book.root.name, pages.map(bodyOf));
    else return goTo(safelyDecoded(path), moveFocus);
  }
  if (moveFocus) main.focus({ preventScroll: true });
}

buildShell(({ words, tag, result }) => {
  const query = new URLSearchParams(
    Object.entries({ q: words, tag, result }).filter(([, value]) => value !== ''),
  ).toString();
  // A search is one entry in the history, however many keys were pressed.
  history[location.hash.startsWith('#~search') ? 'replaceState' : 'pushState'](
    null,
    '',
    query ? `#~search?${query}` : beforeSearch,
  );
  route(false);
});
addEventListener('hashchange', () => route(true));
route(false);
