import { openSettings } from 'keelson/settings';
import { serviceProvider } from 'keelson/settings-service';
import { proxy } from './settings.js';

const { ADDRESS: address = 'http://127.0.0.1:7457', TOKEN: token = '' } = process.env;
const settings = await openSettings(proxy, {
  app: 'my-app',
  providers: [serviceProvider({ address, token })],
  watch: true,
});

function show(): void {
  for (const { message } of settings.problems) console.log(message);
  console.log(`Port ${settings.values.port}, in the context ${settings.values.context}`);
}

show();
settings.loaded.subscribe(show);
// A store never keeps the process alive. This stands in for the app's own work.
setInterval(() => undefined, 60_000);
