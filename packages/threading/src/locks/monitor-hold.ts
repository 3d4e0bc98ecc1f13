import { checkOptions, noOptions } from '../waiting/options.js';
import type { WaitQueue } from '../waiting/queue.js';
import type { Condition, Ticket } from '../waiting/condition.js';
import { BasicHold, notHeld, type Hold } from './hold.js';
import { abandoned, type LockOptions } from './lock.js';
import { takeAbandonment, type Ownership } from './ownership.js';

export interface MonitorHold extends Hold {
  /**
   * Lets go of the monitor until it is pulsed, and takes it back before it ends, however it ends. It gives false if the time
   * ran out. A pulse that comes with a timeout or an abort wins, so none is lost.
   *
   * @throws {ThreadingError} `not-held`, `abandoned`
   */
  wait(options?: LockOptions): Promise<boolean>;
  waitSync(options?: LockOptions): boolean;
  /** Wakes one waiter, once the monitor is released. With none waiting it does nothing. */
  pulse(): void;
  pulseAll(): void;
}

/** The holds that a thread's blocking calls have nested. A wait gives them all up. */
interface Nest {
  depthWhileAway?: number | undefined;
}

export interface MonitorParts {
  nest: Nest;
  readonly ownership: Ownership;
  readonly condition: Condition;
  readonly pulses: WaitQueue;
}

interface Absence {
  readonly ticket: Ticket;
  readonly isByThread: boolean;
  /** The signal's reason. */
  aborted?: { readonly reason: unknown };
}

export class PulsingHold extends BasicHold implements MonitorHold {
  readonly #parts: MonitorParts;
  readonly #nest: Nest;

  constructor(parts: MonitorParts) {
    const { ownership } = parts;
    const nest = ownership.depth > 1 ? parts.nest : (parts.nest = {});
    super('Monitor', takeAbandonment(ownership.memory.words), () => {
      if (nest.depthWhileAway === undefined) ownership.release();
      else nest.depthWhileAway--;
    });
    this.#parts = parts;
    this.#nest = nest;
  }

  override get isHeld(): boolean {
    return super.isHeld && this.#nest.depthWhileAway === undefined;
  }

  async wait(options: LockOptions = noOptions): Promise<boolean> {
    const { ownership, pulses } = this.#parts;
    const absence = this.#stepOut(options, false);
    await pulses
      .wait(() => this.#lookFor(absence), options)
      .catch((reason: unknown) => (absence.aborted = { reason }));
    await ownership.queue.wait(() => ownership.claim() || undefined, noOptions);
    return this.#stepIn(absence, options);
  }

  waitSync(options: LockOptions = noOptions): boolean {
    const { ownership, pulses } = this.#parts;
    const absence = this.#stepOut(options, true);
    try {
      pulses.block(() => this.#lookFor(absence), options);
    } catch (reason) {
      absence.aborted = { reason };
    }
    ownership.queue.block(() => ownership.claim() || undefined, noOptions);
    return this.#stepIn(absence, options);
  }

  pulse(): void {
    if (!this.isHeld) throw notHeld(this.name, 'pulse');
    this.#parts.condition.pulse();
  }

  pulseAll(): void {
    if (!this.isHeld) throw notHeld(this.name, 'pulse');
    this.#parts.condition.pulseAll();
  }

  #stepOut(options: LockOptions, isBlocking: boolean): Absence {
    if (!this.isHeld) throw notHeld(this.name, 'wait on');
    checkOptions(options, ['timeout', 'signal', 'acceptAbandoned']);
    const { ownership, condition } = this.#parts;
    const absence = { ticket: condition.join(isBlocking), isByThread: ownership.isByThread };
    this.#nest.depthWhileAway = ownership.depth;
    ownership.depth = 1;
    ownership.release();
    return absence;
  }

  #lookFor({ ticket }: Absence): true | undefined {
    return this.#parts.condition.hasPulsed(ticket) || undefined;
  }

  #stepIn({ ticket, isByThread, aborted }: Absence, { acceptAbandoned }: LockOptions): boolean {
    const { ownership, condition } = this.#parts;
    const isPulsed = condition.leave(ticket);
    const depth = this.#nest.depthWhileAway ?? 0;
    this.#nest.depthWhileAway = undefined;
    if (depth === 0) {
      // It was disposed meanwhile, as when the wait was not awaited.
      if (isPulsed) condition.pulse();
      ownership.release();
      throw notHeld(this.name, 'end a wait on');
    }
    Object.assign(ownership, { depth, isByThread });
    this.#parts.nest = this.#nest;
    const wasAbandoned = takeAbandonment(ownership.memory.words);
    this.wasAbandoned ||= wasAbandoned;
    if (wasAbandoned && !acceptAbandoned) throw abandoned(this.name);
    if (aborted && !isPulsed) throw aborted.reason;
    return isPulsed;
  }
}
