import { serve, type ServiceSession } from 'keelson/services';
import { readServiceModel } from 'keelson/services/config';
import { agent } from './contract.js';

const watchers = new Set<ServiceSession<typeof agent.callbacks>>();

const host = await serve(
  agent,
  {
    watch(_, { session }) {
      watchers.add(session);
      void session.closed.then(() => watchers.delete(session));
    },
  },
  readServiceModel('App.config').service(agent),
);
console.log(`Listening at ${host.endpoints[0].address}`);

let copied = 0;
const work = setInterval(() => {
  const text = `Copied file ${++copied}.`;
  void Promise.allSettled([...watchers].map(({ callback }) => callback.status({ text })));
}, 200);

await new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
clearInterval(work);
await Promise.allSettled([...watchers].map(({ callback }) => callback.shuttingDown()));
await host.close();
