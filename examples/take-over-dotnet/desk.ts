import { dotnetConfigProvider, findUserConfig } from 'keelson/dotnet-config';
import { confProvider, defineSettings, openSettings, types } from 'keelson/settings';
import { definition } from './settings.js';

// Additions go here, because settings.ts is generated.
const desk = defineSettings(definition.name, {
  ...definition.settings,
  TakenOver: { scope: 'user', type: types.boolean(), default: false },
});

// With no root, this searches the user's own application data.
const userConfig = findUserConfig({ company: 'Example Ltd', app: 'Desk', root: process.argv[2] });

// The old files are read underneath the new one, which takes every save.
const settings = await openSettings(desk, {
  app: 'desk',
  providers: [dotnetConfigProvider({ appConfig: 'App.config', userConfig }), confProvider()],
});

if (userConfig && !settings.values.TakenOver) {
  // Copy what the user chose, so that it outlives the old application.
  const names = Object.keys(desk.settings) as (keyof typeof desk.settings)[];
  const chosen = names.filter((name) => settings.explain(name).location?.endsWith('user.config'));
  for (const name of chosen) Object.assign(settings.values, { [name]: settings.values[name] });
  settings.values.TakenOver = true;
  await settings.save();
  console.log(`Took over ${chosen.join(', ')}`);
}

const { ApplicationContext, Host, Port, WindowSize } = settings.values;
console.log(
  `${ApplicationContext}: ${Host}:${Port}, in a window of ${WindowSize.width} by ${WindowSize.height}`,
);
