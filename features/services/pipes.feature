Feature: Pipes
  `netNamedPipe` carries net.tcp's framing over a Unix socket, or over a pipe on Windows. **It joins Keelson processes, and does
  not reach a WCF pipe**, whose real name is published in shared memory that Node cannot open.

  Background:
    Given `contract` is `defineContract('IAgent', { pid: { output: types.int32() } })`
    And `implementation` is `{ pid: () => process.pid }`

  Example: By default only this user can connect
    Given a host serves it over `netNamedPipe()`
    Then the pipe's socket file and its folder are closed to other users

  Example: A pipe is local
    When I await `connect(contract, { address: 'net.pipe://server7/agent', binding: netNamedPipe() })`
    Then it fails with "invalid-options", saying `is not local…Use netTcp between machines.`

  Rule: A leftover socket file does not block a restart, and a live host's is never taken

    Background:
      Given `endpoint` is `{ address: 'net.pipe://localhost/agent', binding: netNamedPipe({ folder: '.' }) }`
      And another process is the host at `endpoint`, and gives 1

    Example: The other host is running
      When I await `serve(contract, implementation, { endpoints: [endpoint] })`
      Then it fails with "listen-failed", saying `Another host is running at net.pipe://localhost/agent.`
      And `connect(contract, endpoint).pid()` gives `1`

    Example: The other host was killed, and two start at once
      When the other host is killed
      And `starts` is `await Promise.allSettled([1, 2].map(() => serve(contract, implementation, { endpoints: [endpoint] })))`
      Then `starts.map(({ status }) => status).sort()` gives `['fulfilled', 'rejected']`
      And `connect(contract, endpoint).pid()` gives `process.pid`
