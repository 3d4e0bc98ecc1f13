import type { Html } from '../src/model.js';

export type Child = Node | string | false | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | boolean | undefined | ((event: Event) => void)>>;

export function append(parent: Element, child: Child): void {
  if (typeof child === 'string' || child instanceof Node) parent.append(child);
  else if (child) for (const each of child) append(parent, each);
}

/** Makes an element. Strings become text, never markup, and a function becomes a listener. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  append(element, children);
  return element;
}

/** The one place where markup is parsed. */
function withMarkup<Target extends HTMLElement>(element: Target, html: Html): Target {
  element.innerHTML = html;
  return element;
}

export function prose(html: Html): Child {
  if (html === '') return undefined;
  const element = withMarkup(h('div', { class: 'prose' }), html);
  for (const wide of element.querySelectorAll('pre, table')) wide.setAttribute('tabindex', '0');
  return element;
}

export function code(html: Html): HTMLElement {
  return h('pre', { class: 'code', tabindex: '0' }, withMarkup(h('code'), html));
}

export function heading(level: number, attributes: Attributes, ...children: Child[]): HTMLElement {
  return h(`h${Math.min(level, 6)}` as 'h1', attributes, ...children);
}

/** A table that scrolls sideways on its own, by keyboard too. */
export function wideTable(...children: Child[]): HTMLElement {
  return h('div', { class: 'scroller', tabindex: '0' }, h('table', {}, ...children));
}

/** A long value may break anywhere, so that a wide table still fits the page. */
export function tableCell(text: string): HTMLElement {
  return h('td', { class: text.length > 24 && 'long' }, text);
}

export function hrefOf(id: string): string {
  return `#${encodeURI(id).replaceAll('?', '%3F')}`;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

const entities: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

/** The text in the generator's markup. */
export function textOf(html = ''): string {
  return html.replace(/<[^>]*>/g, '').replace(/&[#\w]+;/g, (entity) => entities[entity] ?? entity);
}
