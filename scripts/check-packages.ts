// Packs and installs as a user would. It needs the registry, and the git install takes the last commit.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, inProject } from './samples.js';
import { capture, packages, readJson, root, type Manifest } from './workspace.js';

const manifest = readJson<Manifest & { devDependencies: Record<string, string> }>(root, 'package.json');

function pack(folder: string, destination: string): string {
  const name =
    capture('npm', ['pack', '--silent', '--pack-destination', destination], folder)
      .trim()
      .split('\n')
      .at(-1) ?? '';
  const tarball = join(destination, name);
  capture('npx', ['publint', 'run', tarball, '--strict'], root);
  capture('npx', ['attw', tarball, '--profile', 'esm-only', '--no-definitely-typed'], root);
  return tarball;
}

/** The encrypted file and the code page are here because each loads a dependency only when it is needed. */
function sample(scope: string): string {
  return `import { writeFileSync } from 'node:fs';
    import { dotnetTypes, readConfig } from '${scope}/dotnet-config';
    import { confProvider, defineSettings, openSettings, types } from '${scope}/settings';
    import { providerFeatures } from '${scope}/settings/testing';
    import { from } from '${scope}/query';
    import { fromAsync } from '${scope}/query/async';
    import { connect, defineContract, netTcp, serve } from '${scope}/services';
    import { readServiceModel } from '${scope}/services/config';
    import { importService } from '${scope}/services/import';
    import { openRest } from '${scope}/services/rest';
    import { queued } from '${scope}/services-amqp';
    import { createEvent } from '${scope}/language';
    import { postgresProvider } from '${scope}/settings-postgres';
    import { editSettings } from '${scope}/settings-service/server';
    import { serviceProvider } from '${scope}/settings-service';
    import { Mutex, ThreadPool } from '${scope}/threading';
    import { createDesk } from '${scope}/trade-dates';
    import { createApp, routes } from '${scope}/web';

    export const proxy = defineSettings('proxy', { port: { scope: 'user', type: types.int32(), default: 8080 } });
    export const options = { providers: [confProvider({ cwd: '.', encryptionKey: 'key' })] };
    export const open = () => openSettings(proxy, options);
    export const opaque = defineSettings('kept', { font: { scope: 'user', type: types.nullable(dotnetTypes.font()), default: null } });
    await using settings = await openSettings(proxy, options);
    // @ts-expect-error the types must have arrived too
    const wrong: string = settings.values.port;
    await settings.update('port', (port) => port + 1);
    writeFileSync('App.config', '<?xml version="1.0" encoding="windows-1252"?><configuration />');
    readConfig('App.config');
    process.getBuiltinModule('node:fs').accessSync(providerFeatures + '/saving.feature');
    export const groups = from([1]).groupBy(String).orderBy((group) => group.key);
    export const later = fromAsync(groups).order();
    createDesk().tradeDates();
    export const hello = defineContract('IHello', { greet: { output: types.string() } });
    export const tools = { readServiceModel, importService, openRest, postgresProvider, serviceProvider };
    export const ticked = createEvent<number>().event;
    export const orders = queued({ prefetch: 1 });
    await (await editSettings(proxy, options)).close();
    export const app = await createApp({ openApi: { title: 'A' }, state: { secret: 'x'.repeat(32) } });
    export const api = routes(app).get('{id:int}', ({ params, request }) => [params.id + 1, request.principal?.name]);
    routes(app).get('hidden', { fastify: { schema: { hide: true } } }, ({ reply }) => void reply.setCookie('a', 'b'));
    if ((await app.inject('/docs/json')).statusCode !== 200) throw new Error('There is no OpenAPI document.');
    export const hold = new Mutex().acquireSync();
    export const pool = new ThreadPool<{ escape(text: string): string }>('node:querystring');
    if ((await pool.run('escape', 'a b')) !== 'a%20b') throw new Error('The pool gave the wrong result.');
    export const greeter = (address: string) => connect(hello, { address, binding: netTcp({ security: 'none' }) });
    {
      const endpoints = [{ address: 'net.tcp://127.0.0.1:0/a', binding: netTcp({ security: 'none' }) }];
      await using host = await serve(hello, { greet: () => 'hi' }, { endpoints });
      await using client = greeter(host.endpoints[0].address);
      await client.greet();
    }`;
}

function tryInstall(what: string, scope: string, specifiers: readonly string[]): Promise<void> {
  return inProject((project) => {
    capture(
      'npm',
      [
        'install',
        '--prefer-offline',
        ...specifiers,
        `@types/node@${manifest.devDependencies['@types/node']}`,
      ],
      project,
    );
    writeFileSync(join(project, 'app.ts'), sample(scope));
    compile(project, ['app.ts'], '--declaration');
    const keelson = (...args: string[]): string =>
      capture(join(project, 'node_modules/.bin/keelson'), args, project).trim();
    assert.equal(keelson('--version'), manifest.version);
    assert.equal(keelson('settings', 'get', 'app.js', 'port', '--export', 'proxy'), '8081');
    writeFileSync(join(project, 'typed.ts'), `export * from './app.js'; export type Unused = string;`);
    assert.match(keelson('settings', 'get', 'typed.ts', 'port', '--export', 'proxy'), /^808\d$/);
    console.log(`Installed ${what}: it imports with its types, and the command runs.`);
  });
}

/** The example is a project of its own, with its own copy of cucumber. */
function tryDocsExample(tarball: string): Promise<void> {
  return inProject((project) => {
    cpSync(join(root, 'examples/bookshop'), project, { recursive: true });
    capture('npm', ['install', '--prefer-offline', '--save-dev', tarball], project);
    assert.match(
      capture('npm', ['test', '--', '--format', 'keelson/living-docs:by-name.html'], project),
      /(\d+) scenarios \(\1 passed\)/,
    );
    assert.match(
      readFileSync(join(project, 'reports/index.html'), 'utf8'),
      /<title>Bookshop<[^]*steps\/members\.js/,
    );
    console.log('Installed in the bookshop example: its scoped steps run, and it gets its own site.');
  });
}

await inProject(async (tarballs) => {
  const singles = packages.map(({ folder }) => pack(folder, tarballs));
  const whole = pack(root, tarballs);
  console.log(`${singles.length + 1} tarballs pass publint and attw.`);
  await tryInstall('from the tarball of each package', '@keelson', singles);
  await tryInstall('from the tarball of keelson', 'keelson', [whole]);
  await tryDocsExample(whole);
  await tryInstall('from a git URL', 'keelson', [
    `git+${pathToFileURL(root).href}#${capture('git', ['rev-parse', 'HEAD'], root).trim()}`,
  ]);
});
