import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { serve } from 'keelson/services';
import { binding, primes } from './contract.js';

function isPrime(number: number): boolean {
  for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return false;
  return number > 1;
}

const host = await serve(
  primes,
  {
    async count({ below }, { callback, signal }) {
      let found = 0;
      let number = 0;
      for (const percent of [25, 50, 75, 100]) {
        for (; number < (below * percent) / 100; number++) if (isPrime(number)) found++;
        await callback.progress({ percent });
        // The job stops here if its caller has gone.
        await yieldToOthers(undefined, { signal });
      }
      return found;
    },
  },
  { endpoints: [{ address: 'net.tcp://127.0.0.1:0/primes', binding }] },
);
console.log(`Listening at ${host.endpoints[0].address}`);
