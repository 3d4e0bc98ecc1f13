import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createEvent } from '@keelson/language';

test('a raise calls the handlers that were subscribed when it began', () => {
  const { event, raise } = createEvent();
  const calls = [];
  event.subscribe(() => {
    calls.push('first');
    second.unsubscribe();
    event.subscribe(() => calls.push('late'));
  });
  const second = event.subscribe(() => calls.push('second'));
  raise();
  assert.deepEqual(calls, ['first', 'second']);
});

test('outsiders can only subscribe, and the owner can clear', () => {
  const owned = createEvent();
  assert.deepEqual(Object.keys(owned.event), ['subscribe', 'next']);
  assert.throws(() => owned.event.subscribe(undefined), { code: 'invalid-handler' });
  owned.event.subscribe(() => assert.fail());
  owned.clear();
  assert.equal(owned.hasHandlers, false);
});

test('an aborted wait rejects and leaves no handler', async () => {
  const owned = createEvent();
  const controller = new AbortController();
  const waiting = owned.event.next({ signal: controller.signal });
  controller.abort(new Error('enough'));
  await assert.rejects(waiting, /enough/);
  await assert.rejects(owned.event.next({ signal: controller.signal }), /enough/);
  assert.equal(owned.hasHandlers, false);
});
