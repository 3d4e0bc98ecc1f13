// Compiles and runs every ts block in the docs, each in an empty home beside the files of the .NET example.
// Where a line that logs ends in a comment, the comment is what it must print.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { compile, inProject, linkPackages } from './samples.js';
import { capture, conclude, filesIn, root } from './workspace.js';

const pages = [
  join(root, 'README.md'),
  ...['docs', 'packages', 'examples'].flatMap((folder) => filesIn(join(root, folder), /\.md$/)),
];
const faults: string[] = [];

const samples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  for (const [, link = ''] of text.replace(/`[^`\n]+`/g, '').matchAll(/\]\((?!\w+:|#)([^)#]+)/g)) {
    if (!existsSync(join(dirname(page), link)))
      faults.push(`${relative(root, page)} links to ${link}, which does not exist.`);
  }
  return [...text.matchAll(/^```ts\n([^]*?)^```$/gm)].map(({ 1: code = '', index }) => ({
    name: `${relative(root, page)}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
});

/** The rows of a file's first table that starts with this heading, as plain text. */
function table(path: string, heading: string): string {
  const rows = new RegExp(`^ *\\| ${heading} .*\n((?: *\\|.*\n)+)`, 'im').exec(
    readFileSync(join(root, path), 'utf8'),
  );
  if (!rows) faults.push(`${path} has no table of ${heading}.`);
  return (rows?.[1] ?? '').replace(/^\| -.*\n|[` ]/gm, '');
}

if (
  table('packages/services/README.md', 'binding') !== table('features/services/bindings.feature', 'binding')
)
  faults.push('The table of bindings in packages/services/README.md differs from that of bindings.feature.');

await inProject((project) => {
  linkPackages(project);
  const folders = samples.map(({ name, code }) => {
    const folder = join(project, name.replace(/\W/g, '-'));
    cpSync(join(root, 'examples/take-over-dotnet'), folder, { recursive: true });
    writeFileSync(join(folder, 'sample.ts'), code);
    return folder;
  });
  compile(
    project,
    folders.map((folder) => join(folder, 'sample.ts')),
    '--skipLibCheck',
  );
  samples.forEach(({ name, code }, index) => {
    const HOME = folders[index] as string;
    const printed = capture(process.execPath, ['sample.js'], HOME, {
      HOME,
      XDG_CONFIG_HOME: '',
      XDG_DATA_HOME: '',
    });
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)]
      .map(([, line]) => `${line}\n`)
      .join('');
    if (promised !== '' && printed !== promised)
      faults.push(`${name} promises:\n${promised}but prints:\n${printed}`);
  });
});
if (samples.length === 0) faults.push('No samples were found.');
conclude(faults, `${samples.length} samples in the docs compile and run.`);
