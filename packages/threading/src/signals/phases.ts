import { requireWhole, ThreadingError } from '../errors.js';
import type { Memory } from '../shared/memory.js';
import { Pair } from '../shared/pair.js';

export const mostParticipants = 0xffff;

export interface Attendance {
  readonly phase: number;
  readonly participants: number;
  readonly arrived: number;
}

const attendanceOf = (phase: number, counts: number): Attendance => ({
  phase,
  participants: counts >>> 16,
  arrived: counts & mostParticipants,
});

/** All have arrived, and the phase ends once its action has run. */
export function isFull({ participants, arrived }: Attendance): boolean {
  return arrived > 0 && arrived === participants;
}

/** A barrier's counts, which change as one. */
export class Phases {
  readonly #pair: Pair;

  constructor(
    readonly memory: Memory,
    readonly hasAction: () => boolean,
  ) {
    this.#pair = new Pair(memory);
  }

  get now(): Attendance {
    return attendanceOf(...this.#pair.read());
  }

  /** Gives the phase that it arrived in. */
  arrive(): number {
    const before = this.#change((now) => {
      if (now.arrived < now.participants) return { arrived: now.arrived + 1 };
      throw new ThreadingError(
        'too-many-signals',
        `The Barrier has ${now.participants} participants, and one more has arrived. Add it as a participant first.`,
      );
    });
    return (before as Attendance).phase;
  }

  /** Gives false if it is too late, as all have arrived. */
  withdraw(phase: number): boolean {
    return Boolean(
      this.#change((now) => (now.phase !== phase || isFull(now) ? undefined : { arrived: now.arrived - 1 })),
    );
  }

  /** Whoever joins while a phase's action runs begins with the next, and so counts as having arrived. */
  add(count: number): void {
    this.#change((now) => {
      requireWhole('The participants to add', count, 1, mostParticipants - now.participants);
      return { participants: now.participants + count, arrived: now.arrived + (isFull(now) ? count : 0) };
    });
  }

  remove(count: number): void {
    this.#change((now) => {
      const most = isFull(now) ? now.participants - 1 : now.participants - now.arrived;
      requireWhole('The participants to remove', count, 1, most);
      return { participants: now.participants - count, arrived: now.arrived - (isFull(now) ? count : 0) };
    });
  }

  advance(): void {
    this.#change(({ phase }) => ({ phase: phase + 1, arrived: 0 }));
    this.memory.wake();
  }

  #change(change: (now: Attendance) => Partial<Attendance> | undefined): Attendance | undefined {
    let hasFilled = false;
    const before = this.#pair.update((...halves) => {
      const now = attendanceOf(...halves);
      const changes = change(now);
      if (!changes) return undefined;
      let next = { ...now, ...changes };
      hasFilled = isFull(next);
      if (hasFilled && !this.hasAction()) next = { ...next, phase: next.phase + 1, arrived: 0 };
      return [next.phase >>> 0, next.participants * 0x1_0000 + next.arrived];
    });
    if (hasFilled) this.memory.wake();
    return before && attendanceOf(...before);
  }
}
