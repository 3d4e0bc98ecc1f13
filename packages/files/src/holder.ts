import { systemCode } from './errors.js';
import { attempt, fs } from './system.js';

/** The thread that holds a lock. All of it fits in a file's name, so a claim is never half written. */
interface Holder {
  readonly pid: number;
  /** Linux only: the thread, its start time and the boot, which tell a reused number from its first owner. */
  readonly thread: string;
  readonly started: string;
  readonly boot: string;
  /** Process numbers mean something only on one host, and in one container. */
  readonly host: string;
  readonly container: string;
}

function threadState(pid: number | string, thread: string): { state?: string; started?: string } {
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/task/${thread}/stat`, 'latin1'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return { state: fields?.[0], started: fields?.[19] };
}

let self: Holder | undefined;

function thisThread(): Holder {
  if (self) return self;
  const [pid, , thread = ''] = attempt(() => fs.readlinkSync('/proc/thread-self'))?.split('/') ?? [];
  const started = Number(pid) === process.pid ? threadState(process.pid, thread).started : undefined;
  return (self = {
    pid: process.pid,
    thread,
    started: started ?? '',
    boot: attempt(() => fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8)) ?? '',
    host: process
      .getBuiltinModule('node:os')
      .hostname()
      .replace(/[^\w.-]/g, '-')
      .slice(0, 64),
    container: attempt(() => fs.readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')) ?? '',
  });
}

/** A name for one attempt on a lock, never used twice. */
export function newClaim(): string {
  const { pid, thread, started, boot, host, container } = thisThread();
  return [pid, thread, started, boot, host, container, Math.random().toString(36).slice(2)].join('+');
}

/** Those who have the same can see whether each other's processes still run. */
export function surroundings(): string {
  const { host, container } = thisThread();
  return `${host.slice(0, 32)}.${container}`;
}

export function holderOf(claim: string): Holder | undefined {
  const [pid, thread = '', started = '', boot = '', host = '', container = '', unique] = claim.split('+');
  return unique !== undefined && Number(pid) > 0
    ? { pid: Number(pid), thread, started, boot, host, container }
    : undefined;
}

/** True only when the holder is known to be gone. One that is slow, stopped or out of sight is not. */
export function isGone(holder: Holder, claimPath: string): boolean {
  const here = thisThread();
  if (holder.host !== here.host) return false;
  if (holder.boot && here.boot ? holder.boot !== here.boot : predatesBoot(claimPath)) return true;
  if (holder.container !== here.container) return false;
  try {
    process.kill(holder.pid, 0);
  } catch (error) {
    if (systemCode(error) === 'ESRCH') return true;
  }
  if (!holder.started || !here.started) return false;
  const { state, started } = threadState(holder.pid, holder.thread);
  if (state !== undefined) return state === 'Z' || started !== holder.started;
  // The process can be seen and its thread cannot: a worker that was terminated.
  const threads = attempt(() => fs.readdirSync(`/proc/${holder.pid}/task`));
  return threads !== undefined && !threads.includes(holder.thread);
}

function predatesBoot(claimPath: string): boolean {
  const clockSlack = 60_000;
  const bootTime = Date.now() - process.getBuiltinModule('node:os').uptime() * 1000;
  return (attempt(() => fs.statSync(claimPath).mtimeMs) ?? Infinity) < bootTime - clockSlack;
}
