export { FileError } from './errors.js';
export type { Edits, FileFormat, ParsedFile } from './format.js';
export { tryHoldLock } from './held-lock.js';
export { rewriteFile } from './rewrite.js';
export { SourceText, type Splice } from './source-text.js';
export { decodeText, readBytes, type DecodedText } from './text.js';
export { UserFiles } from './user-files.js';
export { compareVersions, isVersion, versionsIn } from './versions.js';
export { watchFiles } from './watch.js';
