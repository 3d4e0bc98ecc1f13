import { serve, type ServiceSession } from 'keelson/services';
import { binding, ticker } from './contract.js';

const registered = new Set<ServiceSession<typeof ticker.callbacks>>();

const host = await serve(
  ticker,
  {
    register(_, { session }) {
      registered.add(session);
      void session.closed.then(() => registered.delete(session));
    },
  },
  { endpoints: [{ address: 'net.tcp://127.0.0.1:0/ticker', binding }] },
);
console.log(`Listening at ${host.endpoints[0].address}`);

let number = 0;
setInterval(() => {
  const tick = { number: ++number, listeners: registered.size };
  // A tick for a client that has just gone fails, and `closed` above drops that client.
  void Promise.allSettled([...registered].map(({ callback }) => callback.tick(tick)));
}, 200);
