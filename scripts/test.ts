// `npm test`, or with the argument "interop" `npm run test:interop`. It closes with one count of all that ran.
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, node, root, tools, underCoverage } from './workspace.js';

const reports = join(root, 'reports');
const total = { passed: 0, failed: 0 };

/** Runs a suite and counts its JUnit report. A suite that fails without a failed case still counts as one. */
function runSuite(name: string, args: (report: string) => string[], env: NodeJS.ProcessEnv = {}): void {
  const report = join(reports, `junit-${name}.xml`);
  rmSync(report, { force: true });
  const succeeded = node(args(report), { env: { ...process.env, ...env } });
  const cases = (existsSync(report) ? readFileSync(report, 'utf8') : '').split('<testcase ').slice(1);
  const failed = cases.filter((each) => /<(failure|error|skipped)\b/.test(each)).length;
  total.passed += cases.length - failed;
  total.failed += Math.max(failed, succeeded && cases.length > 0 ? 0 : 1);
}

const cucumber = (report: string): string[] => [tools.cucumber, '--format', `"junit":"${report}"`];

/** Both sides of the date line, and a zone whose clocks changed at midnight; each with a locale unlike English. */
const elsewhere = {
  kiritimati: { TZ: 'Pacific/Kiritimati', LC_ALL: 'th_TH.UTF-8' },
  'pago-pago': { TZ: 'Pacific/Pago_Pago', LC_ALL: 'ar_EG.UTF-8' },
  'sao-paulo': { TZ: 'America/Sao_Paulo', LC_ALL: 'tr_TR.UTF-8' },
};

mkdirSync(reports, { recursive: true });
if (process.argv[2] === 'interop') {
  runSuite('interop', (report) => [...cucumber(report), '--profile', 'interop']);
} else {
  const underC8 = underCoverage();
  total[node([tools.tsc, '-p', 'tsconfig.type-tests.json']) ? 'passed' : 'failed']++;
  runSuite('properties', (report) => [
    ...underC8,
    ...['--no-warnings', '--loader', 'ts-node/esm', '--test', '--test-concurrency=2'],
    ...[
      '--test-reporter=spec',
      '--test-reporter-destination=stdout',
      '--test-reporter=junit',
      `--test-reporter-destination=${report}`,
    ],
    ...filesIn(join(root, 'packages'), /\.test\.ts$/),
  ]);
  runSuite('features', (report) => [...underC8, ...cucumber(report)]);
  for (const [name, env] of Object.entries(elsewhere))
    runSuite(name, (report) => [...cucumber(report), '--profile', 'zones'], env);
  if (!node([tools.c8, 'report', '--check-coverage'])) total.failed++;
}
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
