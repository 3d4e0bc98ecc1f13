// The queued binding beside bare amqplib. Both have a durable queue, persistent messages, confirms and acknowledgements.
import { connect, defineContract, serve, types } from '@keelson/services';
import { queued } from '@keelson/services-amqp';
import amqp from 'amqplib';
import { Broker } from '../scripts/rabbitmq.js';
import { figure, printTable, takingTurns } from './measure.js';

interface Subject {
  send(id: number): Promise<unknown>;
  close(): Promise<unknown>;
}

const prefetch = 100;
const item = 'Earl Grey, 250 g';
let onArrival = (): void => {};

async function bare(origin: string): Promise<Subject> {
  const [near, far] = [
    await amqp.connect(origin, { noDelay: true }),
    await amqp.connect(origin, { noDelay: true }),
  ];
  const [sending, taking] = [await near.createConfirmChannel(), await far.createChannel()];
  await taking.assertQueue('bare', { durable: true });
  await taking.prefetch(prefetch);
  await taking.consume('bare', (message) => {
    if (!message) return;
    JSON.parse(message.content.toString());
    taking.ack(message);
    onArrival();
  });
  return {
    send: (id) =>
      new Promise<void>((resolve, reject) => {
        const body = Buffer.from(JSON.stringify({ id, item }));
        sending.sendToQueue('bare', body, { persistent: true }, (error: Error | null) =>
          error ? reject(error) : resolve(),
        );
      }),
    close: () => Promise.all([near.close(), far.close()]),
  };
}

async function keelson(origin: string): Promise<Subject> {
  const orders = defineContract('IOrders', {
    submit: { input: { id: types.int32(), item: types.string() }, oneWay: true },
  });
  const endpoint = { address: `${origin}/keelson`, binding: queued({ prefetch }) };
  const host = await serve(orders, { submit: () => onArrival() }, { endpoints: [endpoint] });
  const client = connect(orders, endpoint);
  return {
    send: (id) => client.submit({ id, item }),
    close: () => Promise.all([client.close(), host.close()]),
  };
}

/** Messages a second, until the last has been both confirmed and received. */
async function rateOf(subject: Subject, count: number, callers: number): Promise<number> {
  let [sent, arrived] = [0, 0];
  const allArrived = new Promise<void>(
    (resolve) => (onArrival = () => void (++arrived === count && resolve())),
  );
  const caller = async (): Promise<void> => {
    while (sent < count) await subject.send(sent++);
  };
  const start = performance.now();
  await Promise.all([allArrived, ...Array.from({ length: callers }, caller)]);
  return (count * 1000) / (performance.now() - start);
}

export async function benchQueues(folder: string): Promise<void> {
  const broker = await Broker.create(folder);
  try {
    const subjects = [await bare(broker.origin), await keelson(broker.origin)];
    const rows = [['', 'amqplib', 'Keelson', 'ratio']];
    for (const [callers, count] of [
      [1, 500],
      [100, 8000],
    ] as const) {
      const [peer = NaN, own = NaN] = await takingTurns(subjects, 11, (each) => rateOf(each, count, callers));
      rows.push([`${callers} in flight`, figure(peer), figure(own), `${(own / peer).toFixed(2)}×`]);
    }
    printTable('Queued messages a second (target: 0.8×)', rows);
    for (const subject of subjects) await subject.close();
  } finally {
    await broker.remove();
  }
}
