// Plain JavaScript, so that neither pool's threads need a loader.
export const double = (number) => number * 2;

export function countPrimes(limit) {
  let count = 0;
  for (let number = 2; number < limit; number++) {
    let divisor = 2;
    while (divisor * divisor <= number && number % divisor !== 0) divisor++;
    if (divisor * divisor > number) count++;
  }
  return count;
}

export function waitFor({ lock, event, started }) {
  started.signal();
  return lock ? lock.runSync(() => true) : event.waitSync();
}
