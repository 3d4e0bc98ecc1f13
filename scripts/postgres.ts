import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { freePort } from './ports.js';

const password = 'correct-horse';

function programFolder(): string {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((version) => join(debian, version, 'bin')),
  ];
  const found = folders.find((folder) =>
    ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))),
  );
  if (found) return found;
  throw new Error('This needs PostgreSQL. Run scripts/install-interop.sh to install it.');
}

/** PostgreSQL refuses to run as root. */
const owner = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** A PostgreSQL of its own, in a temporary folder and on loopback, for scenarios and benchmarks. */
export class Cluster {
  readonly #programs = programFolder();
  readonly #folder = mkdtempSync(join(tmpdir(), 'keelson-postgres-'));
  readonly #run = { ...owner, cwd: this.#folder, stdio: 'ignore' } as const;
  #port = 0;
  #server: ChildProcess | undefined;
  #databases = 0;

  static async create(): Promise<Cluster> {
    const cluster = new Cluster();
    if (owner) chownSync(cluster.#folder, owner.uid, owner.gid);
    writeFileSync(join(cluster.#folder, 'password'), password);
    const flags = [
      '--username=keelson',
      '--pwfile=password',
      '--auth=password',
      '--encoding=UTF8',
      '--no-locale',
      '--no-sync',
    ];
    execFileSync(join(cluster.#programs, 'initdb'), [...flags, 'data'], cluster.#run);
    cluster.#port = await freePort();
    await cluster.start();
    return cluster;
  }

  async start(): Promise<void> {
    if (this.#server) return;
    const settings = [
      `port=${this.#port}`,
      'listen_addresses=127.0.0.1',
      'unix_socket_directories=',
      'max_connections=700',
    ];
    const flags = ['-D', 'data', ...settings.flatMap((setting) => ['-c', setting])];
    const server = (this.#server = spawn(join(this.#programs, 'postgres'), flags, this.#run));
    for (const deadline = Date.now() + 60_000; ; await sleep(20)) {
      try {
        return void (await this.query(this.#addressOf('postgres'), 'SELECT 1'));
      } catch (error) {
        if (server.exitCode !== null || Date.now() > deadline) throw error;
      }
    }
  }

  /** SIGQUIT is as a crash: nothing is flushed, and the next start replays the log. */
  async stop(signal: 'SIGINT' | 'SIGQUIT' = 'SIGINT'): Promise<void> {
    const server = this.#server;
    this.#server = undefined;
    if (server?.kill(signal)) await once(server, 'exit');
  }

  /** Gives its connection string. */
  async newDatabase(): Promise<string> {
    const name = `settings_${++this.#databases}`;
    await this.query(this.#addressOf('postgres'), `CREATE DATABASE ${name}`);
    return this.#addressOf(name);
  }

  async query(
    connectionString: string,
    text: string,
    values?: unknown[],
  ): Promise<Record<string, unknown>[]> {
    const client = new pg.Client(connectionString).on('error', () => undefined);
    try {
      await client.connect();
      return (await client.query<Record<string, unknown>>(text, values)).rows;
    } finally {
      await client.end();
    }
  }

  async remove(): Promise<void> {
    await this.stop('SIGQUIT');
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #addressOf(database: string): string {
    return `postgres://keelson:${password}@127.0.0.1:${this.#port}/${database}`;
  }
}
