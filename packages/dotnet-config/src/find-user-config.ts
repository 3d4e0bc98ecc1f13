import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { compareVersions, isVersion, versionsIn } from '@keelson/files';
import { DotnetConfigError } from './errors.js';

interface FindOptions {
  /** The program's name, with or without `.exe`. */
  readonly app: string;
  /** The assembly's company. Left out, every company's folder is searched. */
  readonly company?: string;
  /** The highest version to consider. */
  readonly version?: string;
  /** Finds the roaming file in place of the local one. */
  readonly roaming?: boolean;
  /** Searched in place of this user's application data folder. */
  readonly root?: string;
}

const appFolder = /^(.*)_(?:StrongName|Url|Path)_[a-z\d]+$/i;

function folderName(name: string): string {
  return name
    .replace(/[\s<>:"/\\|?*]/g, '_')
    .slice(0, 25)
    .toLowerCase();
}

function dataFolders(roaming: boolean): string[] {
  const { env, platform } = process;
  if (platform === 'win32')
    return [
      (roaming ? env.APPDATA : env.LOCALAPPDATA) || join(homedir(), 'AppData', roaming ? 'Roaming' : 'Local'),
    ];
  const xdg = roaming
    ? env.XDG_CONFIG_HOME || join(homedir(), '.config')
    : env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return platform === 'darwin' ? [join(homedir(), 'Library', 'Application Support'), xdg] : [xdg];
}

function subfolders(folder: string, matches: (name: string) => boolean): string[] {
  try {
    return readdirSync(folder)
      .filter(matches)
      .map((name) => join(folder, name));
  } catch {
    // Application data holds files, and folders that even their owner may not list.
    return [];
  }
}

function installsOf(companyFolder: string, names: readonly string[]): string[] {
  return subfolders(companyFolder, (name) => names.includes(appFolder.exec(name)?.[1]?.toLowerCase() ?? ''));
}

/** The files under these folders, highest version first and then the last saved. */
function filesUnder(
  folders: readonly string[],
  file: string,
  accepts: (version: string) => boolean,
): string[] {
  return folders
    .flatMap((folder) =>
      versionsIn(folder)
        .filter(accepts)
        .map((version) => ({ version, path: join(folder, version, file) })),
    )
    .flatMap((found) => {
      try {
        return [{ ...found, saved: statSync(found.path).mtimeMs }];
      } catch {
        return [];
      }
    })
    .sort((a, b) => compareVersions(b.version, a.version) || b.saved - a.saved)
    .map(({ path }) => path);
}

/**
 * Finds the user.config of an installed .NET application: that of its highest version and, among several install
 * folders, the last saved. It searches, as the hash in the folder's name changes whenever the program moves.
 *
 * @example
 * findUserConfig({ company: 'Example Ltd', app: 'Desk' });
 * // …/Example_Ltd/Desk.exe_Url_4ha2…/2.1.0.0/user.config, or undefined
 */
export function findUserConfig({
  app,
  company,
  version,
  roaming = false,
  root,
}: FindOptions): string | undefined {
  if (typeof app !== 'string' || app === '' || (version !== undefined && !isVersion(version))) {
    throw new DotnetConfigError(
      'invalid-options',
      "findUserConfig needs the program's name, and a version if any in numbers: { app: 'Desk', version: '2.1' }.",
    );
  }
  const stem = app.replace(/\.exe$/i, '');
  const installs = (root === undefined ? dataFolders(roaming) : [root])
    .flatMap((folder) =>
      subfolders(folder, (name) => company === undefined || name.toLowerCase() === folderName(company)),
    )
    .flatMap((folder) => installsOf(folder, [folderName(stem), folderName(`${stem}.exe`)]));
  return filesUnder(
    installs,
    'user.config',
    (each) => version === undefined || compareVersions(each, version) <= 0,
  )[0];
}

/** Where to upgrade `path` from, best first: its own earlier versions, as in .NET, then those of other install folders. */
export function earlierUserConfigs(path: string): string[] {
  const [file, version, install] = [basename(path), basename(dirname(path)), dirname(dirname(path))];
  if (!isVersion(version)) return [];
  const app = appFolder
    .exec(basename(install))?.[1]
    ?.toLowerCase()
    .replace(/\.exe$/, '');
  const others = app
    ? installsOf(dirname(install), [app, folderName(`${app}.exe`)]).filter((folder) => folder !== install)
    : [];
  return [
    ...filesUnder([install], file, (each) => compareVersions(each, version) < 0),
    ...filesUnder(others, file, (each) => compareVersions(each, version) <= 0),
  ];
}
