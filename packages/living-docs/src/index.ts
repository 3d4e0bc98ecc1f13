export { DocsError } from './errors.js';
export { formatter as default, generateDocs, type DocsOptions } from './generate.js';
