import { createEvent, createScope, Delegate } from '@keelson/language';
import { expectType } from '../../../scripts/expect-type.js';

type Count = (text: string) => number;
declare const count: Count;
declare const maybe: Count | undefined;

expectType<Count>()(Delegate.combine(maybe, count));
expectType<Count>()(Delegate.combine(count, maybe));
expectType<Count | undefined>()(Delegate.combine(maybe, maybe));
expectType<Count | undefined>()(Delegate.remove(count, count));
expectType<Count[]>()(Delegate.invocationList(maybe));
expectType<Count>()(Delegate.combine(() => 1, count));
expectType<Count>()(Delegate.combine(maybe, (text) => text.length));
// @ts-expect-error another parameter type
Delegate.combine(count, (number: number) => number);

const changed = createEvent<{ port: number }>();
expectType<{ port: number }>()(await changed.event.next());
// @ts-expect-error only the owner clears
changed.event.clear();
// @ts-expect-error the arguments are missing
changed.raise();
createEvent().raise();

const root = createScope<{ saved: string; closed: void }, { user: string }>({ user: 'Ada' });
root.on('saved', (name) => expectType<string>()(name));
root.emit('closed');
// @ts-expect-error the arguments are missing
root.emit('saved');
// @ts-expect-error the data is missing
createScope<object, { user: string }>();
expectType<string>()(root.child('shared').data.user);
expectType<string>()(root.child('inherited', { row: 1 }).data.user);
expectType<number>()(root.child('inherited', { user: 1 }).data.user);
expectType<{ row: number }>()(root.child('isolated', { row: 1 }).data);
// @ts-expect-error shared data is the parent's
root.child('shared', { row: 1 });
expectType<{ count: number }>()(createScope({ count: 0 }).data);
