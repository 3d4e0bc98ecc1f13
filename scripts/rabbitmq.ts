import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'amqplib';
import { freePort } from './ports.js';

/** Debian's rabbitmq-server on the PATH is a wrapper that changes user and uses the system's folders. */
const program = process.env.RABBITMQ_SERVER ?? '/usr/lib/rabbitmq/bin/rabbitmq-server';

export const password = 'correct-horse';

interface Certificates {
  readonly ca: string;
  readonly hostCertificate: { readonly key: string; readonly cert: string };
}

/** `desk-7` is the name in the client's certificate, and `reader` may not send. */
function definitions(): object {
  const users = { guest: 'guest', trader: password, reader: password, 'desk-7': password };
  const virtualHosts = ['/', 'emea'];
  return {
    users: Object.entries(users).map(([name, password]) => ({ name, password, tags: '' })),
    vhosts: virtualHosts.map((name) => ({ name })),
    permissions: virtualHosts.flatMap((vhost) =>
      Object.keys(users).map((user) => ({
        user,
        vhost,
        configure: '.*',
        read: '.*',
        write: user === 'reader' ? '^$' : '.*',
      })),
    ),
  };
}

/** A RabbitMQ of its own, in a temporary folder and with every port on loopback, for scenarios and benchmarks. */
export class Broker {
  #server: ChildProcess | undefined;
  #portMapper: ChildProcess | undefined;
  readonly #killAll = (): void => [this.#server, this.#portMapper].forEach((each) => each?.kill('SIGKILL'));

  private constructor(
    readonly folder: string,
    readonly ports: Readonly<Record<'amqp' | 'amqps' | 'distribution' | 'epmd', number>>,
  ) {}

  /** It has a TLS port only if it is given certificates. */
  static async create(parent = tmpdir(), certificates?: Certificates): Promise<Broker> {
    if (!existsSync(program))
      throw new Error('This needs RabbitMQ. Run scripts/install-interop.sh to install it.');
    const [amqp, amqps, distribution, epmd] = await Promise.all([
      freePort(),
      freePort(),
      freePort(),
      freePort(),
    ]);
    const broker = new Broker(mkdtempSync(join(parent, 'keelson-rabbitmq-')), {
      amqp,
      amqps,
      distribution,
      epmd,
    });
    broker.#configure(certificates);
    process.on('exit', broker.#killAll);
    // Erlang would start one that listens everywhere and outlives it.
    broker.#portMapper = spawn('epmd', ['-address', '127.0.0.1', '-port', String(epmd)], { stdio: 'ignore' });
    await broker.start().catch(async (error: unknown) => {
      await broker.remove();
      throw error;
    });
    return broker;
  }

  get origin(): string {
    return `amqp://127.0.0.1:${this.ports.amqp}`;
  }

  get processIds(): (number | undefined)[] {
    return [this.#server?.pid, this.#portMapper?.pid];
  }

  async start(): Promise<void> {
    if (this.#server) return;
    const server = (this.#server = spawn(program, [], {
      cwd: this.folder,
      env: this.#environment(),
      stdio: 'ignore',
    }));
    for (const deadline = Date.now() + 80_000; ; await sleep(100)) {
      try {
        return await (await connect(this.origin)).close();
      } catch (cause) {
        if (server.exitCode === null && Date.now() < deadline) continue;
        const log = join(this.folder, 'rabbit.log');
        throw new Error(
          `RabbitMQ did not start.\n${existsSync(log) ? readFileSync(log, 'utf8').slice(-2000) : ''}`,
          { cause },
        );
      }
    }
  }

  /** SIGKILL is a crash: nothing is flushed, and the next start recovers what is on the disk. */
  async stop(signal: 'SIGTERM' | 'SIGKILL' = 'SIGTERM'): Promise<void> {
    const server = this.#server;
    if (server?.kill(signal)) await once(server, 'exit');
    this.#server = undefined;
  }

  async remove(): Promise<void> {
    await this.stop('SIGKILL');
    if (this.#portMapper?.kill()) await once(this.#portMapper, 'exit');
    process.off('exit', this.#killAll);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  #configure(certificates: Certificates | undefined): void {
    const settings = [
      `listeners.tcp.1 = 127.0.0.1:${this.ports.amqp}`,
      `load_definitions = ${this.#write('definitions.json', JSON.stringify(definitions()))}`,
      `max_message_size = ${2 ** 20}`,
      'auth_mechanisms.1 = PLAIN',
    ];
    if (certificates)
      settings.push(
        `listeners.ssl.1 = 127.0.0.1:${this.ports.amqps}`,
        `ssl_options.cacertfile = ${this.#write('ca.pem', certificates.ca)}`,
        `ssl_options.certfile = ${this.#write('cert.pem', certificates.hostCertificate.cert)}`,
        `ssl_options.keyfile = ${this.#write('key.pem', certificates.hostCertificate.key)}`,
        'ssl_options.verify = verify_peer',
        'ssl_options.fail_if_no_peer_cert = false',
        'ssl_cert_login_from = common_name',
        'auth_mechanisms.2 = EXTERNAL',
      );
    this.#write('rabbitmq.conf', `${settings.join('\n')}\n`);
    this.#write('plugins', certificates ? '[rabbitmq_auth_mechanism_ssl].' : '[].');
    this.#write('env.conf', '');
  }

  #environment(): NodeJS.ProcessEnv {
    const path = (name: string): string => join(this.folder, name);
    return {
      PATH: process.env.PATH,
      HOME: this.folder,
      LANG: 'C.UTF-8',
      ERL_EPMD_ADDRESS: '127.0.0.1',
      ERL_EPMD_PORT: String(this.ports.epmd),
      RABBITMQ_NODENAME: 'keelson@localhost',
      RABBITMQ_DIST_PORT: String(this.ports.distribution),
      RABBITMQ_CONF_ENV_FILE: path('env.conf'),
      RABBITMQ_CONFIG_FILE: path('rabbitmq.conf'),
      RABBITMQ_ADVANCED_CONFIG_FILE: path('advanced.config'),
      RABBITMQ_ENABLED_PLUGINS_FILE: path('plugins'),
      RABBITMQ_MNESIA_BASE: path('data'),
      RABBITMQ_LOG_BASE: this.folder,
      RABBITMQ_LOGS: path('rabbit.log'),
      // With this the script becomes Erlang, so the process id is the server's own.
      RABBITMQ_ALLOW_INPUT: 'true',
      // Idle schedulers would otherwise spin, and take the processor from the clients.
      RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS:
        '-noinput -start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none',
    };
  }
}
