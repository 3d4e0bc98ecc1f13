@load
Feature: Load
  Each of these runs a host and its clients together in one new process, so the memory is that of both sides. `heap()` collects
  the garbage and gives the bytes still in use. `times(n, f)` runs `f` n times at once.

  Scenario Outline: Memory is flat over 100,000 calls on <binding>
    One call in ten is a fault, and each takes the same AbortSignal.

    When a new process runs:
      """js
      const contract = defineContract('IEcho', { echo: { input: { n: types.int32() }, output: types.int32() } });
      function echo({ n }, { signal }) {
        if (n % 10 === 0 || signal.aborted) throw new Fault('Not that one.');
        return n;
      }
      const host = await serve(contract, { echo }, { endpoints: [{ address: '<address>', binding: <binding> }] });
      const client = connect(contract, host.endpoints[0]);
      const { signal } = new AbortController();

      let answers = 0;
      const call = (count) =>
        times(8, async () => {
          for (let n = 0; n < count / 8; n++) await client.echo({ n }, { signal }).then(() => answers++, Fault.is);
        });
      await call(10_000);
      const before = heap();
      answers = 0;
      await call(100_000);
      return { count: answers, growth: heap() - before };
      """
    Then its count is 90000
    And its growth is under 1 MB

    Examples:
      | binding                      | address                    |
      | basicHttp()                  | http://127.0.0.1:0/echo    |
      | netTcp({ security: 'none' }) | net.tcp://127.0.0.1:0/echo |

  Example: A host holds 1,000 duplex sessions, and lets go of them
    When a new process runs:
      """js
      const callback = defineContract('IAsked', { number: { output: types.int32() } });
      const contract = defineContract('IRoll', { register: {} }, { callback });
      const sessions = new Set();
      const register = (_, { session }) => void sessions.add(session);
      const binding = netTcp({ security: 'none' });
      const host = await serve(contract, { register }, { endpoints: [{ address: 'net.tcp://127.0.0.1:0/roll', binding }] });
      const before = heap();

      let clients = await times(1000, async (index) => {
        const client = connect(contract, host.endpoints[0], { callbacks: { number: () => index } });
        await client.register();
        return client;
      });
      const count = new Set(await Promise.all([...sessions].map(({ callback }) => callback.number()))).size;
      const use = heap() - before;

      await Promise.all([...clients.map((client) => client.close()), ...[...sessions].map(({ closed }) => closed)]);
      clients = sessions.clear();
      await new Promise((resolve) => setTimeout(resolve, 500));
      return { count, use, remainder: heap() - before };
      """
    Then its count is 1000
    And its use is under 50 MB
    And its remainder is under 5 MB

  Example: A stream of 1 GB goes to the host and comes back, in under 150 MB
    When a new process runs:
      """js
      const contract = defineContract('IEcho', { echo: { input: { data: types.stream() }, output: types.stream() } });
      const binding = netTcp({ security: 'none', transferMode: 'streamed', timeout: Infinity });
      const host = await serve(contract, { echo: ({ data }) => data }, { endpoints: [{ address: 'net.tcp://127.0.0.1:0/echo', binding }] });

      async function* gigabyte() {
        for (let block = 0; block < 20_000; block++) yield Buffer.alloc(50_000, block);
      }
      let length = 0;
      for await (const chunk of await connect(contract, host.endpoints[0]).echo({ data: gigabyte() })) {
        if (chunk[0] !== Math.floor(length / 50_000) % 256) throw new Error(`The byte at ${length} is wrong.`);
        length += chunk.length;
      }
      return { length, peak: peakMemory() };
      """
    Then its length is 1000000000
    And its peak is under 150 MB
