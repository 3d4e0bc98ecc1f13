import { writeError } from './errors.js';
import { newClaim, surroundings } from './holder.js';
import { tryLock, withdraw } from './lock.js';
import { attempt, fs, paths } from './system.js';

interface HeldLock {
  /** The last holder ended without releasing it. */
  readonly wasAbandoned: boolean;
  release(): void;
}

/**
 * Tries once for a lock that is kept until it is released or its thread ends. 'contested' means that another is only trying
 * too, so it is worth trying again soon. Each machine and container has its own, as none can tell that another's holder is dead.
 */
export function tryHoldLock(folder: string, name: string): HeldLock | 'held' | 'contested' {
  const file = paths.join(folder, `${name}.${surroundings()}`);
  const claim = newClaim();
  const rival = tryLock(file, claim);
  // The file itself names the claim that won, for as long as that is not released.
  const winner = attempt(() => fs.readFileSync(file, 'utf8'));
  if (rival !== undefined) return rival === winner ? 'held' : 'contested';
  try {
    fs.writeFileSync(file, claim);
  } catch (error) {
    withdraw(file, claim);
    throw writeError(file, error);
  }
  return {
    wasAbandoned: winner !== undefined,
    release(): void {
      attempt(() => fs.unlinkSync(file));
      withdraw(file, claim);
    },
  };
}
