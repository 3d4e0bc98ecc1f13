import { generateDefinition } from '@keelson/dotnet-config';
import { deliverCode, installedAs, type GenerateOptions } from '../generated-code.js';

interface Options extends GenerateOptions {
  readonly config?: string;
  readonly section?: string;
}

const advice = `// Generating again replaces this file, so keep your own additions in another:
//   defineSettings(definition.name, { ...definition.settings, yourSetting: { … } })
`;

export function importSettings(file: string, options: Options): void {
  const { out, config, section } = options;
  const importFrom = installedAs('settings', out);
  const { code, notes } = generateDefinition(file, { config, section, importFrom });
  deliverCode({ command: 'settings import', code: advice + code, label: 'note', notices: notes }, options);
}
