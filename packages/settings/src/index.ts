export { toMilliseconds, types } from '@keelson/types';
// Exported definitions and stores mention these types, and a declaration file must be able to name them.
export type { Json, StandardSchemaV1, Type } from '@keelson/types';
export { openApplicationSettings } from './application.js';
export { defineSettings } from './definition.js';
export type {
  DeepReadonly,
  Migration,
  SettingDefinition,
  SettingsDefinition,
  ValuesOf,
} from './definition.js';
export { SettingsError } from './errors.js';
export type {
  HistoryEntry,
  HistoryQuery,
  Layers,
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
export type { SecretCipher, SecretKey } from './store/secrets.js';
export { openSettings, openSettingsSync } from './store/store.js';
