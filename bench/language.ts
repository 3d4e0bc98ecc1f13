import { figure, printTable, runModule, takingTurns } from './measure.js';

const raises = 20_000_000;

const subjects = [
  `import { EventEmitter } from 'node:events';
  const make = () => {
    const emitter = new EventEmitter();
    return { on: (handler) => emitter.on('tick', handler), raise: (value) => emitter.emit('tick', value) };
  };`,
  `import { createEvent } from '@keelson/language';
  const make = () => {
    const owned = createEvent();
    return { on: (handler) => owned.event.subscribe(handler), raise: (value) => owned.raise(value) };
  };`,
];

/** Other events are raised first, with other handlers, so that the engine cannot specialise on one as it never could in an app. */
function program(subject: string, handlers: number): string {
  return `${subject}
  let heard = 0;
  const handler = (index) => new Function('count', 'return (value) => count(value, ' + index + ')')((value) => { heard += value; });
  const withHandlers = (count) => {
    const event = make();
    for (let index = 0; index < count; index++) event.on(handler(index));
    return event;
  };
  for (const other of [0, 1, 2, 7].map(withHandlers)) for (let turn = 0; turn < 100000; turn++) other.raise(1);
  const event = withHandlers(${handlers});
  const raises = ${Math.round(raises / Math.max(handlers, 1))};
  heard = 0;
  const start = performance.now();
  for (let turn = 0; turn < raises; turn++) event.raise(1);
  const seconds = (performance.now() - start) / 1000;
  if (heard !== raises * ${handlers}) throw new Error('A handler was missed.');
  console.log(raises / seconds / 1e6);`;
}

export async function benchLanguage(folder: string): Promise<void> {
  const rows = [['Handlers', 'EventEmitter', 'Keelson', 'Ratio']];
  for (const handlers of [0, 1, 3, 10]) {
    const [peer = NaN, ours = NaN] = await takingTurns(subjects, 9, (subject) =>
      Number(runModule(folder, program(subject, handlers))),
    );
    rows.push([String(handlers), figure(peer), figure(ours), `${figure(ours / peer)}×`]);
  }
  printTable('Millions of events raised a second', rows);
}
