import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CountdownEvent, ManualResetEvent, Monitor, Mutex, ThreadPool } from '@keelson/threading';
import { Mutex as PeerMutex } from 'async-mutex';
import { Piscina } from 'piscina';
import { root } from '../../scripts/workspace.js';
import { figure, printTable, takingTurns } from '../measure.js';

const work = join(root, 'bench/threading/work.mjs');
type Job = () => Promise<unknown>;

async function compare(title: string, count: number, peer: Job, ours: Job): Promise<string[]> {
  const rates = await takingTurns([peer, ours], 9, async (job) => {
    const start = performance.now();
    await job();
    return (count * 1000) / (performance.now() - start);
  });
  return [title, ...rates.map(figure), `${figure((rates[1] ?? NaN) / (rates[0] ?? NaN))}×`];
}

function inTurn(count: number, step: Job): Job {
  return async () => {
    for (let turn = 0; turn < count; turn++) await step();
  };
}

function atOnce(count: number, step: Job): Job {
  return () => Promise.all(Array.from({ length: count }, step));
}

async function benchLocks(): Promise<void> {
  const count = 200_000;
  const [peer, mutex, monitor] = [new PeerMutex(), new Mutex(), new Monitor()];
  const peerHolds = inTurn(count, async () => (await peer.acquire())());
  const [peerRuns, ourRuns] = [() => peer.runExclusive(() => 1), () => mutex.run(() => 1)] as [Job, Job];
  printTable('Awaited locks a second', [
    ['', 'async-mutex', 'Keelson', 'Ratio'],
    await compare(
      'Mutex, acquire',
      count,
      peerHolds,
      inTurn(count, async () => (await mutex.acquire()).release()),
    ),
    await compare(
      'Monitor, enter',
      count,
      peerHolds,
      inTurn(count, async () => (await monitor.enter()).release()),
    ),
    await compare('Mutex, run', count, inTurn(count, peerRuns), inTurn(count, ourRuns)),
    await compare(
      '1,000 tasks at once',
      count,
      inTurn(200, atOnce(1000, peerRuns)),
      inTurn(200, atOnce(1000, ourRuns)),
    ),
  ]);
}

async function benchTinyItems(): Promise<void> {
  const threads = { minThreads: 2, maxThreads: 2 };
  const engine = new Piscina({ filename: work, name: 'double', recordTiming: false, ...threads });
  await using pool = new ThreadPool(work, threads);
  const [bare, ours] = [() => engine.run(21), () => pool.run('double', 21)] as [Job, Job];
  assert.deepEqual([await bare(), await ours()], [42, 42]);
  printTable('Tiny items a second', [
    ['', 'piscina', 'Keelson', 'Ratio'],
    await compare('In turn', 10_000, inTurn(10_000, bare), inTurn(10_000, ours)),
    await compare('20,000 at once', 20_000, atOnce(20_000, bare), atOnce(20_000, ours)),
  ]);
  await engine.destroy();
}

async function benchCores(): Promise<void> {
  await using one = new ThreadPool(work, { maxThreads: 1 });
  await using two = new ThreadPool(work, { maxThreads: 2 });
  const limits = Array<number>(32).fill(400_000);
  printTable('CPU-bound items a second', [
    ['', 'One thread', 'Two', 'Ratio'],
    await compare(
      'Counting primes',
      32,
      () => one.map('countPrimes', limits),
      () => two.map('countPrimes', limits),
    ),
  ]);
}

async function benchWaiting(): Promise<void> {
  await using pool = new ThreadPool(work, { maxThreads: 4 });
  const [lock, event, started] = [new Mutex(), new ManualResetEvent(), new CountdownEvent(4)];
  const hold = await lock.acquire();
  const blocked = pool.map(
    'waitFor',
    [{ lock }, { lock }, { event }, { event }].map((each) => ({ ...each, started })),
  );
  const awaited = [atOnce(500, () => lock.run(() => true))(), atOnce(500, () => event.wait())()];
  await started.wait();
  const [used = NaN] = await takingTurns([0], 5, async () => {
    const before = process.cpuUsage();
    await sleep(1000);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  hold.release();
  event.set();
  await Promise.all([blocked, ...awaited]);
  console.log(`\nFour blocked threads and 1,000 awaited waits use ${figure(used)} ms of CPU a second.`);
}

export async function benchThreading(): Promise<void> {
  for (const part of [benchLocks, benchTinyItems, benchCores, benchWaiting]) await part();
}
