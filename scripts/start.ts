// `npm start`: runs the features and writes them, with their results, as the manual.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { node, root, tools } from './workspace.js';

const page = 'reports/docs/index.html';
rmSync(join(root, page), { force: true });
const passed = node([tools.cucumber, '--format', `html:${page}`]);
if (existsSync(join(root, page))) console.log(`\nThe living documentation is in ${join(root, page)}`);
process.exitCode = passed ? 0 : 1;
