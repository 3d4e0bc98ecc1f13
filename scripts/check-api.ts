// Holds each entry point's public API to its report in api/. With --update, it rewrites the reports.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { conclude, packages, root } from './workspace.js';

const isUpdate = process.argv.includes('--update');
const reportFolder = join(root, 'api');
const reportTempFolder = join(root, 'reports/api');
const silent = { default: { logLevel: ExtractorLogLevel.None } };

const entries = packages.flatMap(({ name, folder, manifest }) =>
  Object.entries(manifest.exports).map(([path, { types }]) => ({
    folder,
    declarations: join(folder, types),
    report: `${name}${path.slice(1).replace('/', '.')}.api.md`,
  })),
);

function configOf({ folder, declarations, report }: (typeof entries)[number]): ExtractorConfig {
  const compilerOptions = { module: 'nodenext', target: 'es2023', types: ['node'], skipLibCheck: true };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      // A type that an export mentions is as much a promise as the export, though it has no public name.
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: report,
        reportFolder,
        reportTempFolder,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

if (isUpdate) rmSync(reportFolder, { recursive: true, force: true });
mkdirSync(reportFolder, { recursive: true });
const faults = readdirSync(reportFolder)
  .filter((file) => !entries.some(({ report }) => report === file))
  .map((file) => `api/${file} is the report of an entry point that has gone.`);

let compilerState: CompilerState | undefined;
for (const entry of entries) {
  const config = configOf(entry);
  compilerState ??= CompilerState.create(config, {
    additionalEntryPoints: entries.map(({ declarations }) => declarations),
  });
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    compilerState,
    localBuild: isUpdate,
    printApiReportDiff: !isUpdate,
    messageCallback: (message) => {
      message.handled = isUpdate
        ? message.logLevel !== ExtractorLogLevel.Error
        : message.logLevel === ExtractorLogLevel.Info;
    },
  });
  if (errorCount > 0) faults.push(`api/${entry.report} could not be made.`);
  else if (apiReportChanged && !isUpdate)
    faults.push(
      `The API differs from api/${entry.report}. If that breaks no program, run npm run api -- --update.`,
    );
}
conclude(faults, `The API of ${entries.length} entry points is as api/ records it.`);
