import { defineSettings, openSettings, openSettingsSync, types, type ValuesOf } from '@keelson/settings';
import { z } from 'zod';
import { expectType } from '../../../scripts/expect-type.js';

const definition = defineSettings('app', {
  port: { scope: 'user', type: types.int32(), default: 8080 },
  id: { scope: 'user', type: types.int64(), default: 1 },
  theme: { scope: 'user', type: types.enumeration(['light', 'dark']), default: 'light' },
  rights: { scope: 'user', type: types.enumeration({ read: 1, write: 2 }, { flags: true }), default: [] },
  level: { scope: 'user', type: types.enumeration(['low'], { allowNumbers: true }), default: 3 },
  due: { scope: 'user', type: types.nullable(types.dateTime()), default: null },
  layout: { scope: 'user', type: types.record({ tabs: types.array(types.string()) }), default: { tabs: [] } },
  words: { scope: 'application', type: z.string().transform((text) => text.length), default: 'abc' },
});

const { values, changed } = openSettingsSync(definition, { app: 'app' });
expectType<number>()(values.port);
expectType<bigint>()(values.id);
expectType<'light' | 'dark'>()(values.theme);
expectType<readonly ('read' | 'write')[]>()(values.rights);
expectType<'low' | number>()(values.level);
expectType<string | null>()(values.due);
expectType<{ readonly tabs: readonly string[] }>()(values.layout);
expectType<number>()(values.words);
expectType<ValuesOf<typeof definition>>()(values);

values.theme = 'dark';
// @ts-expect-error not a member
values.theme = 'blue';
// @ts-expect-error not a setting
values.prot = 1;
// @ts-expect-error read-only all the way down
values.layout.tabs.push('a');

changed.subscribe((event) => event.name === 'id' && expectType<bigint>()(event.newValue));
// @ts-expect-error only the store raises its events
changed.raise({ name: 'port', oldValue: 1, newValue: 2 });

await using settings = await openSettings(definition, { app: 'app' });
expectType<number>()(await settings.update('port', (port) => port + 1));
expectType<bigint | undefined>()(await settings.previous('id'));
// @ts-expect-error the function must give the setting's type
await settings.update('port', String);

// @ts-expect-error the default must fit the type
defineSettings('app', { port: { scope: 'user', type: types.int32(), default: '80' } });

const extended = defineSettings(definition.name, {
  ...definition.settings,
  zoom: { scope: 'user', type: types.double(), default: 1 },
});
expectType<'light' | 'dark'>()(openSettingsSync(extended, { app: 'app' }).values.theme);
