export { Delegate } from './delegate.js';
export { LanguageError } from './errors.js';
export { createEvent, type OwnedEvent, type Subscribable, type Subscription } from './event.js';
export type { Scope, ScopeEvent } from './scope-api.js';
export { createScope } from './scope.js';
