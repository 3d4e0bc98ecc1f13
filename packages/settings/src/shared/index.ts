export { migrationsKey } from './edits.js';
export { sharedProvider } from './provider.js';
export { placesBelow, type Edit, type Place, type SettingsStorage, type Snapshot } from './storage.js';
