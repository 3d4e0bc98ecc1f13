export { FileError } from '@keelson/files';
export type { StoredSetting } from './config/client-settings.js';
export { dotnetTypes } from './dotnet-types.js';
export { DotnetConfigError } from './errors.js';
export { findUserConfig } from './find-user-config.js';
export { generateDefinition } from './import/generate.js';
export { dotnetConfigProvider, type DotnetConfigOptions } from './provider.js';
export { readConfig, type DotnetConfig } from './read-config.js';
export { readSection, type ConfigElement } from './read-section.js';
