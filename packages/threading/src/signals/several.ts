import { invalid } from '../errors.js';
import type { Memory } from '../shared/memory.js';
import { block, type Attempt } from '../waiting/block.js';
import { checkOptions, noOptions, type WaitOptions } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';
import { statesOfSignals, type Signal, type SignalState } from './signal.js';

function statesOf(signals: readonly Signal[], options: WaitOptions): SignalState[] {
  checkOptions(options);
  if (!Array.isArray(signals) || signals.length === 0)
    throw invalid('The signals', signals, 'Give an array with at least one.');
  return signals.map((signal: Signal) => {
    const state = statesOfSignals.get(signal);
    if (state) return state;
    throw invalid('A signal', signal, 'Give an AutoResetEvent, a ManualResetEvent or a CountdownEvent.');
  });
}

function memoriesOf(states: readonly SignalState[]): [Memory, ...Memory[]] {
  return states.map(({ memory }) => memory) as [Memory, ...Memory[]];
}

function anyOf(states: readonly SignalState[]): Attempt<number> {
  const probes = states.map((state) => state.probe());
  return () => {
    const index = probes.findIndex((probe) => probe());
    return index < 0 ? undefined : index;
  };
}

function allOf(listed: readonly SignalState[]): Attempt<true> {
  const states = [...new Set(listed)];
  return () => {
    if (!states.every(({ isSet }) => isSet)) return undefined;
    const missed = states.findIndex((state) => !state.probe()());
    if (missed < 0) return true;
    for (const state of states.slice(0, missed)) state.give?.();
    return undefined;
  };
}

/** Gives the index of the first that is set, and resets no other. It gives -1 if the time ran out. */
export async function waitAny(signals: readonly Signal[], options: WaitOptions = noOptions): Promise<number> {
  const states = statesOf(signals, options);
  const watches: (() => void)[] = [];
  try {
    for (const state of states) if (state.watch) watches.push(state.watch());
    return (await new WaitQueue(memoriesOf(states)).wait(anyOf(states), options)) ?? -1;
  } finally {
    for (const end of watches) end();
  }
}

export function waitAnySync(signals: readonly Signal[], options: WaitOptions = noOptions): number {
  const states = statesOf(signals, options);
  const watches: (() => void)[] = [];
  try {
    for (const state of states) if (state.watch) watches.push(state.watch());
    return block(memoriesOf(states), anyOf(states), options) ?? -1;
  } finally {
    for (const end of watches) end();
  }
}

/** Waits until all are set at once, and resets none before then. It gives false if the time ran out. */
export async function waitAll(
  signals: readonly Signal[],
  options: WaitOptions = noOptions,
): Promise<boolean> {
  const states = statesOf(signals, options);
  return (await new WaitQueue(memoriesOf(states)).wait(allOf(states), options)) ?? false;
}

export function waitAllSync(signals: readonly Signal[], options: WaitOptions = noOptions): boolean {
  const states = statesOf(signals, options);
  return block(memoriesOf(states), allOf(states), options) ?? false;
}
