import { defineContract, netTcp, types } from 'keelson/services';

const listener = defineContract('IProgress', {
  progress: { name: 'Progress', input: { percent: types.int32() }, oneWay: true },
});

export const primes = defineContract(
  'IPrimes',
  { count: { name: 'Count', input: { below: types.int32({ min: 0, max: 1e8 }) }, output: types.int32() } },
  { callback: listener },
);

export const binding = netTcp({ security: 'none' });
