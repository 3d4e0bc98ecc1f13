import { defineContract, types } from 'keelson/services';

const watcher = defineContract('IAgentCallback', {
  status: { name: 'Status', input: { text: types.string() }, oneWay: true },
  shuttingDown: { name: 'ShuttingDown', oneWay: true },
});

export const agent = defineContract('IAgent', { watch: { name: 'Watch' } }, { callback: watcher });
