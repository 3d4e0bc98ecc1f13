export { DocsError } from './errors.js';
export { formatter as default, generateDocs, type Docs, type DocsOptions } from './generate.js';
