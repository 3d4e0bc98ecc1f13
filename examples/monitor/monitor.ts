import { connect, connectionOf } from 'keelson/services';
import { readServiceModel } from 'keelson/services/config';
import { agent } from './contract.js';

console.log('Waiting for the agent.');
const client = connect(agent, readServiceModel('App.config').client(agent), {
  callbacks: {
    status: ({ text }) => console.log(text),
    shuttingDown: () => console.log('The agent is shutting down.'),
  },
  reconnect: { longestDelay: 500 },
  onOpen: (service) => service.watch(),
});
connectionOf(client).opened.subscribe(() => console.log('Connected.'));
connectionOf(client).lost.subscribe(() => console.log('Waiting for the agent.'));
