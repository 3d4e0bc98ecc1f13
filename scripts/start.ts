// `npm start`: runs the features and writes them, with their results and coverage, as the manual.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { node, root, tools, underCoverage } from './workspace.js';

const [page, messages] = ['reports/docs/index.html', 'reports/messages.ndjson'];
rmSync(join(root, page), { force: true });
const passed = node([...underCoverage(), tools.cucumber, '--format', `message:${messages}`]);
const wrote =
  node([tools.c8, 'report', '--reporter=json-summary']) &&
  node([
    ...['dist/bin.js', 'docs', 'features', messages, '--out', page],
    ...['--coverage', 'reports/coverage/coverage-summary.json', '--not-run', '@interop=npm run test:interop'],
    ...['--not-run', '@load=npm run test:interop'],
  ]);
if (wrote) console.log(`\nThe living documentation is in ${join(root, page)}`);
process.exitCode = passed && wrote ? 0 : 1;
