export { broadcast, integration, queued } from './bindings.js';
export { deadLetters, type DeadLetter } from './dead-letters.js';
export { replayDeadLetters } from './replay.js';
