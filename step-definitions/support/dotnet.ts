import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { checkout, environment } from './world.js';

const builds = new Map<string, string>();

/** Builds a project of interop/ once for each cucumber worker, in a folder of that worker's own, and gives the folder. */
export function built(project: string, assembly: string) {
  if (builds.has(project)) return builds.get(project);
  const artifacts = join(checkout, 'reports/interop', environment.CUCUMBER_WORKER_ID ?? '0');
  const options = ['-c', 'Release', '--artifacts-path', artifacts, '--disable-build-servers', '--nologo'];
  const { error, status, stdout } = spawnSync(
    'dotnet',
    ['build', join(checkout, 'interop', project), ...options],
    {
      env: { ...environment, DOTNET_CLI_TELEMETRY_OPTOUT: '1' },
      encoding: 'utf8',
    },
  );
  if (error || status !== 0) {
    throw new Error(
      `These scenarios need the .NET 10 SDK. Run scripts/install-interop.sh to install it.\n${error?.message ?? stdout}`,
    );
  }
  return builds.set(project, join(artifacts, 'bin', assembly, 'release')).get(project);
}
