// Finishes the build after tsc. Node spends about a millisecond on each module that it imports, so the packages
// that an app loads at start are also bundled into one file, which is what their `exports` give by default.
import { chmodSync, copyFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { packages, root } from './workspace.js';

for (const { folder, manifest } of packages) {
  copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
  for (const bin of Object.values(manifest.bin ?? {})) chmodSync(join(folder, bin), 0o755);
  const outfile = manifest.exports['.']?.default;
  if (!outfile?.endsWith('.bundle.js')) continue;
  buildSync({
    absWorkingDir: folder,
    entryPoints: ['src/index.ts'],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
  });
}
chmodSync(join(root, 'dist/bin.js'), 0o755);

// The script and style that the living documentation embeds in each page, and those of the settings editor.
for (const [name, main] of [
  ['living-docs', 'main.ts'],
  ['settings-service', 'main.tsx'],
] as const)
  buildSync({
    absWorkingDir: join(root, 'packages', name),
    entryPoints: [`page/${main}`, 'page/style.css'],
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    target: 'es2023',
  });
const editor = join(root, 'packages/settings-service');
copyFileSync(join(editor, 'page/index.html'), join(editor, 'dist/page/index.html'));

const contract = join(root, 'packages/settings/dist/testing/features');
rmSync(contract, { recursive: true, force: true });
cpSync(join(root, 'features/providers/contract'), contract, { recursive: true });
