// interop/wcf-client compiles and runs the C# that scenarios hold. Each cucumber worker starts it once.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { AfterAll } from '@cucumber/cucumber';
import { built } from '../support/dotnet.js';
import { checkout, environment, type KeelsonWorld } from '../support/world.js';

function startPeer() {
  const child = spawn('dotnet', [join(built('wcf-client', 'WcfClient'), 'WcfClient.dll')], {
    cwd: checkout,
    // Away from UTC, so that a local time shows its offset.
    env: { ...environment, TZ: 'Asia/Kolkata' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return { child, answers: createInterface(child.stdout)[Symbol.asyncIterator]() };
}

let peer: ReturnType<typeof startPeer> | undefined;
const begun = new WeakSet<KeelsonWorld>();

AfterAll(() => void peer?.child.kill());

async function ask(code: string | null): Promise<{ value: string; texts: string[] }> {
  peer ??= startPeer();
  peer.child.stdin.write(`${literal(code)}\n`);
  const { value: line = '{ "error": "The .NET program has ended." }' } = await peer.answers.next();
  const answer = JSON.parse(line);
  if (answer.error) throw new Error(answer.error);
  return answer;
}

/** JSON that is all ASCII, which is a C# literal too. */
export const literal = (text: string | null) =>
  JSON.stringify(text).replace(/[^ -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Gives a description of the code's last value, and that value itself as `texts` if it is a string[]. */
export function csharp(world: KeelsonWorld, code: string) {
  // First, so that the host does not wait for .NET's sessions as it closes.
  if (!begun.has(world)) world.cleanUps.unshift(() => ask(null));
  begun.add(world);
  return ask(code);
}
