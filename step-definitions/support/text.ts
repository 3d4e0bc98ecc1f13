import assert from 'node:assert/strict';

/** Checks that text holds a phrase, in which … stands for anything. */
export function assertSays(text: string, phrase: string) {
  const pattern = phrase.split('…').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  assert.ok(new RegExp(pattern.join('[^]*')).test(text), `Expected to find:\n${phrase}\nin:\n${text}`);
}
