export { broadcast, integration, queued } from './bindings.js';
export { deadLetters, replayDeadLetters, type DeadLetter } from './dead-letters.js';
