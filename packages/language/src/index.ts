export { createEvent } from './event.js';
export type { OwnedEvent, Subscribable, Subscription } from './event.js';
