import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { escapeHtml } from './book/markup.js';
import type { Book } from './model.js';

function asset(name: string): string {
  return readFileSync(new URL(`page/${name}`, import.meta.url), 'utf8');
}

/** The whole site as one file. Its policy lets only its own script run, and lets nothing be fetched. */
export function renderPage(book: Book): string {
  const script = asset('main.js');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:; media-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(book.root.name)}</title>
<style>${asset('style.css')}</style>
</head>
<body>
<noscript>This manual needs JavaScript to show its pages.</noscript>
<script type="application/json" id="book">${JSON.stringify(book).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
