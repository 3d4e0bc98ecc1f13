export { toMilliseconds, types } from '@keelson/types';
export { defineSettings } from './definition.js';
export type { Migration, SettingDefinition, SettingsDefinition, ValuesOf } from './definition.js';
export { SettingsError } from './errors.js';
export type {
  ProviderContext,
  SettingChange,
  SettingInfo,
  SettingsLayer,
  SettingsPaths,
  SettingsProvider,
} from './provider.js';
export { confProvider, type ConfOptions } from './providers/conf/provider.js';
export { environmentProvider } from './providers/environment.js';
export { memoryProvider } from './providers/memory.js';
export type {
  ChangedEvent,
  ChangingEvent,
  Explanation,
  OpenOptions,
  SavingEvent,
  Settings,
} from './store/api.js';
export type { SettingsProblem } from './store/reading.js';
export type { SecretCipher } from './store/secrets.js';
export { openSettings, openSettingsSync } from './store/store.js';
