import { readConfig } from '@keelson/dotnet-config';
import { paint, print, printable, printJson, printTable } from './output.js';

export function showConfig(file: string, { json }: { readonly json?: boolean }): void {
  const config = readConfig(file);
  if (json) return printJson(config);

  const settingsTables = (['applicationSettings', 'userSettings'] as const).flatMap((group) =>
    Object.entries(config[group]).map(([section, settings]) => ({
      title: `${group}: ${section}`,
      headings: ['Name', 'Stored as', 'Value'],
      rows: Object.entries(settings).map(([name, { serializeAs, text }]) => [
        name,
        serializeAs,
        serializeAs === 'Xml' ? withoutLayout(text) : text,
      ]),
    })),
  );
  const tables = [
    ...settingsTables,
    { title: 'appSettings', headings: ['Key', 'Value'], rows: Object.entries(config.appSettings) },
    {
      title: 'connectionStrings',
      headings: ['Name', 'Connection string'],
      rows: Object.entries(config.connectionStrings),
    },
  ].filter(({ rows }) => rows.length > 0);

  if (tables.length === 0)
    print(`${printable(file)} holds no applicationSettings, userSettings, appSettings or connectionStrings.`);
  tables.forEach(({ title, headings, rows }, index) => {
    print((index > 0 ? '\n' : '') + paint('cyan', printable(title), process.stdout));
    printTable(headings, rows);
  });
}

function withoutLayout(xml: string): string {
  return xml
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join(' ')
    .trim();
}
