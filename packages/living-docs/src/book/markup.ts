import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import hljs from 'highlight.js/lib/common';
import gherkin from 'highlight.js/lib/languages/gherkin';
import MarkdownIt from 'markdown-it';
import type { Project } from '../input/project.js';
import type { Html } from '../model.js';
import { safelyDecoded } from '../uri.js';
import type { Pages } from './ids.js';

const highlighter = hljs.newInstance();
for (const name of hljs.listLanguages())
  highlighter.registerLanguage(name, hljs.getLanguage(name)?.rawDefinition as typeof gherkin);
highlighter.registerLanguage('gherkin', gherkin);

const markdown = new MarkdownIt({ html: false, highlight: (code, language) => highlight(code, language) });
export const escapeHtml: (text: string) => Html = markdown.utils.escapeHtml;

/** `language` is a name, an extension or a media type. Some grammars are slow on very long text, which stays plain. */
export function highlight(code: string, language = ''): Html {
  const name = language.replace(/;.*/, '').replace(/^.*[/+]/, '');
  return code.length < 50_000 && Object.hasOwn(Object(highlighter.getLanguage(name)) as object, 'contains')
    ? highlighter.highlight(code, { language: name, ignoreIllegals: true }).value
    : escapeHtml(code);
}

function dedent(text: string): string {
  const indent = (text.match(/^[ \t]*(?=\S)/gm) ?? []).reduce(
    (least, each) => Math.min(least, each.length),
    Infinity,
  );
  return indent === Infinity ? '' : text.replace(new RegExp(`^[ \\t]{0,${indent}}`, 'gm'), '');
}

const imageTypes = new Map(
  Object.entries({ png: 'png', jpg: 'jpeg', jpeg: 'jpeg', gif: 'gif', webp: 'webp', svg: 'svg+xml' }),
);

/** Renders Markdown for a page that works offline: local images go into it, and links to features stay within it. */
export class Markup {
  readonly #project: Project;
  readonly #pages: Pages;

  constructor(project: Project, pages: Pages) {
    this.#project = project;
    this.#pages = pages;
  }

  /** `path` is the file that the text is in, and `level` that of the heading above it. */
  render(text: string, path: string, level: number): Html {
    if (text.trim() === '') return '';
    const tokens = markdown.parse(dedent(text), {});
    const top = tokens.reduce(
      (least, { type, tag }) => (type === 'heading_open' ? Math.min(least, Number(tag[1])) : least),
      6,
    );
    for (const token of tokens) {
      if (token.type.startsWith('heading_'))
        token.tag = `h${Math.min(Number(token.tag[1]) - top + level + 1, 6)}`;
      let link: (typeof tokens)[number] | undefined;
      for (const child of token.children ?? []) {
        if (child.type === 'link_open') {
          link = child;
          const target = this.#linkTo(String(child.attrGet('href')), path);
          if (target === undefined) Object.assign(child, { tag: 'span', attrs: null });
          else child.attrSet('href', target);
        } else if (child.type === 'link_close') child.tag = link?.tag ?? 'a';
        else if (child.type === 'image') {
          const data = this.#imageData(String(child.attrGet('src')), path);
          if (data === undefined) child.type = 'text';
          else child.attrSet('src', data);
        }
      }
    }
    return markdown.renderer.render(tokens, markdown.options, {});
  }

  #linkTo(href: string, from: string): string | undefined {
    if (/^(https?:|mailto:)/i.test(href)) return href;
    const [file = '', fragment] = safelyDecoded(href).split('#');
    const path = file === '' ? from : posix.join(posix.dirname(from), file);
    const id = this.#pages.idOf(path.replace(/\/(README\.md)?$/i, ''));
    return this.#pages.has(id)
      ? `#${encodeURI(fragment && /[^/]$/.test(id) ? `${id}/${fragment}` : id)}`
      : undefined;
  }

  #imageData(source: string, from: string): string | undefined {
    if (source.startsWith('data:image/')) return source;
    const type = imageTypes.get(posix.extname(source).slice(1).toLowerCase());
    const file = type && this.#project.locate(posix.join(posix.dirname(from), safelyDecoded(source)));
    return file ? `data:image/${type};base64,${readFileSync(file).toString('base64')}` : undefined;
  }
}
