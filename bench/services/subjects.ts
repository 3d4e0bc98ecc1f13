// The same two operations in each library: a greeting, and a list of records that is sent and comes back.
import { once } from 'node:events';
import http from 'node:http';
import net, { type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import * as grpc from '@grpc/grpc-js';
import { fromJSON } from '@grpc/proto-loader';
import {
  basicHttp,
  connect,
  dataContract,
  defineContract,
  netTcp,
  serve,
  types,
  type Binding,
  type ValueOf,
} from '@keelson/services';
import * as soap from 'soap';

const trade = dataContract('Trade', {
  Buyer: types.string(),
  Id: types.int32(),
  IsOpen: types.boolean(),
  Price: types.double(),
  Symbol: types.string(),
});
export type Trade = ValueOf<typeof trade>;

const desk = defineContract('IDesk', {
  Greet: { input: { name: types.string() }, output: types.string() },
  Echo: { input: { trades: types.array(trade) }, output: types.array(trade) },
});

export interface Calls {
  greet(name: string): Promise<string>;
  echo?(trades: readonly Trade[]): Promise<readonly Trade[]>;
}

interface Subject {
  /** Gives the address. */
  host(): Promise<string>;
  client(address: string): Calls | Promise<Calls>;
}

const greeting = (name: string): string => `Hello, ${name}`;
const implementation = {
  Greet: ({ name }: { name: string }): string => greeting(name),
  Echo: ({ trades }: { trades: readonly Trade[] }): readonly Trade[] => trades,
};

async function portOf(server: net.Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

function keelson(scheme: string, binding: Binding): Subject {
  const endpoints = [{ address: `${scheme}://127.0.0.1:0/desk`, binding }];
  return {
    host: async () => (await serve(desk, implementation, { endpoints })).endpoints[0].address,
    client(address): Calls {
      const client = connect(desk, { address, binding });
      return { greet: (name) => client.Greet({ name }), echo: (trades) => client.Echo({ trades }) };
    },
  };
}

type SoapTrades = { Trade: readonly Trade[] };
interface SoapClient {
  GreetAsync(input: { name: string }): Promise<[{ GreetResult: string }]>;
  EchoAsync(input: { trades: SoapTrades }): Promise<[{ EchoResult: SoapTrades }]>;
}

const soapPackage: Subject = {
  async host() {
    const endpoints = [{ address: 'http://127.0.0.1:0/desk', binding: basicHttp() }];
    const describer = await serve(desk, implementation, { endpoints, metadata: true });
    const described = describer.endpoints[0].address;
    const wsdl = await (await fetch(`${described}?singleWsdl`)).text();
    await describer.close();
    const nameOf = (element: string): string =>
      new RegExp(`<wsdl:${element} name="([^"]+)"`).exec(wsdl)?.[1] ?? '';
    const port = {
      Greet: (input: { name: string }): object => ({ GreetResult: implementation.Greet(input) }),
      Echo: ({ trades }: { trades: SoapTrades }): object => ({ EchoResult: trades }),
    };
    const server = http.createServer();
    const address = `http://127.0.0.1:${await portOf(server)}/desk`;
    const services = { [nameOf('service')]: { [nameOf('port')]: port } };
    await new Promise((resolve) =>
      soap.listen(server, '/desk', services, wsdl.replaceAll(described, address), resolve),
    );
    return address;
  },
  async client(address) {
    const client = (await soap.createClientAsync(`${address}?wsdl`)) as unknown as SoapClient;
    return {
      greet: async (name) => (await client.GreetAsync({ name }))[0].GreetResult,
      echo: async (trades) => (await client.EchoAsync({ trades: { Trade: trades } }))[0].EchoResult.Trade,
    };
  },
};

type Text = { text: string };
const grpcDesk = (): grpc.ServiceClientConstructor =>
  grpc.loadPackageDefinition(
    fromJSON({
      nested: {
        Text: { fields: { text: { type: 'string', id: 1 } } },
        Desk: { methods: { Greet: { requestType: 'Text', responseType: 'Text', comment: '' } } },
      },
    }),
  ).Desk as grpc.ServiceClientConstructor;

const grpcJs: Subject = {
  host() {
    const server = new grpc.Server();
    const Greet: grpc.handleUnaryCall<Text, Text> = ({ request }, reply) =>
      reply(null, { text: greeting(request.text) });
    server.addService(grpcDesk().service, { Greet });
    return new Promise((resolve, reject) =>
      server.bindAsync('127.0.0.1:0', grpc.ServerCredentials.createInsecure(), (error, port) =>
        error ? reject(error) : resolve(`127.0.0.1:${port}`),
      ),
    );
  },
  client(address) {
    const options = { 'grpc.enable_http_proxy': 0 };
    const client = new (grpcDesk())(address, grpc.credentials.createInsecure(), options) as unknown as {
      Greet(request: Text, done: grpc.requestCallback<Text>): void;
    };
    return {
      greet: (name) =>
        new Promise((resolve, reject) =>
          client.Greet({ text: name }, (error, reply) =>
            error ? reject(error) : resolve((reply as Text).text),
          ),
        ),
    };
  },
};

const bareHttp: Subject = {
  async host() {
    const server = http.createServer((request, response) => {
      let name = '';
      request.on('data', (chunk) => (name += chunk)).on('end', () => response.end(greeting(name)));
    });
    return String(await portOf(server));
  },
  client: (port) => ({
    greet: (name) =>
      new Promise((resolve) =>
        http.request({ host: '127.0.0.1', port, method: 'POST' }, (reply) => resolve(text(reply))).end(name),
      ),
  }),
};

/** Lines of text, answered in order. */
const bareSocket: Subject = {
  async host() {
    const server = net.createServer({ noDelay: true }, (socket) =>
      socket.on('data', (lines) => socket.write(String(lines).replace(/.+/g, greeting))),
    );
    return String(await portOf(server));
  },
  client(port) {
    const waiting: ((line: string) => void)[] = [];
    const socket = net.connect({ host: '127.0.0.1', port: Number(port), noDelay: true });
    socket.on('data', (lines) => {
      for (const line of String(lines).trimEnd().split('\n')) waiting.shift()?.(line);
    });
    return { greet: (name) => new Promise((resolve) => (waiting.push(resolve), socket.write(`${name}\n`))) };
  },
};

export const subjects = {
  soap: soapPackage,
  basicHttp: keelson('http', basicHttp()),
  'node:http': bareHttp,
  'grpc-js': grpcJs,
  netTcp: keelson('net.tcp', netTcp({ security: 'none' })),
  'node:net': bareSocket,
};

export type SubjectName = keyof typeof subjects;
