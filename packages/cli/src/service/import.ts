import { importService } from '@keelson/services/import';
import { deliverCode, installedAs, type GenerateOptions } from '../generated-code.js';
import { accessOf, type AccessOptions } from './access.js';

const advice = `// Generating again replaces this file, so keep your own additions in another:
//   defineContract('IYours', { yourOperation: { … } }, { extends: [ITheirs] })
`;

export async function importContracts(
  source: string,
  options: GenerateOptions & AccessOptions,
): Promise<void> {
  const importFrom = `${installedAs('services', options.out)}/services`;
  const { code, warnings } = await importService(source, { ...accessOf(options), importFrom });
  deliverCode(
    { command: 'service import', code: advice + code, label: 'warning', notices: warnings },
    options,
  );
}
