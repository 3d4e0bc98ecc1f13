import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

/** Starts the installed Chromium. Playwright is slow to import, so only those who need it wait for it. */
export async function launchChromium(environment: NodeJS.ProcessEnv = process.env): Promise<Browser> {
  const onPath = ['chromium', 'google-chrome'].flatMap((name) =>
    (environment.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const executablePath = environment.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath)
    throw new Error('These scenarios need Chromium. Run scripts/install-interop.sh to install it.');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, env: environment, args: ['--disable-gpu', '--disable-quic'] });
}
