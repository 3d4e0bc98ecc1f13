import { defineContract, netTcp, types } from 'keelson/services';

const listener = defineContract('ITickerCallback', {
  tick: { name: 'Tick', input: { number: types.int32(), listeners: types.int32() }, oneWay: true },
});

export const ticker = defineContract('ITicker', { register: { name: 'Register' } }, { callback: listener });

export const binding = netTcp({ security: 'none', keepAlive: 30_000 });
