export { editSettings, type Editor } from '../editor/local.js';
export { fileStorage } from './file-storage.js';
export type { LogEntry } from './log.js';
export { serveSettings, type SettingsServer } from './serve.js';
export type { ServerOptions } from './server-options.js';
export { issueToken, type Caller, type TokenOptions } from './tokens.js';
