Feature: Interceptors and tests
  An interceptor runs around each call, at a host or at a client. The `inMemory` binding runs the real dispatch and XML
  with no socket, so a test sees what a caller would.

  Background:
    Given `contract` is `defineContract('IHello', { greet: { input: { name: types.string() }, output: types.string() } })`
    And `implementation` is `{ greet: ({ name }) => (log.push('operation'), 'Hello, ' + name) }`
    And `trace` is `{ name: 'Trace', namespace: 'urn:shop', type: types.string() }`

  Example: The first interceptor is outermost
    Given `noting` is:
      """js
      (label) => async (call, next) => {
        log.push(`${label} before ${call.operation}`);
        const result = await next();
        log.push(`${label} after`);
        return result;
      }
      """
    And a host serves it over `inMemory()` with `{ interceptors: [noting('outer'), noting('inner')] }`
    And a client connects with `{ interceptors: [noting('client')] }`
    When the client calls `greet({ name: 'Ada' })`
    Then `log.join(', ')` gives `'client before greet, outer before greet, inner before greet, operation, inner after, outer after, client after'`

  Example: It can change the input and the result
    Given a host serves it over `inMemory()` with:
      """js
      {
        interceptors: [
          async (call, next) => {
            call.input = { name: call.input.name.trim() };
            return `${await next()}!`;
          },
        ],
      }
      """
    When the client calls `greet({ name: ' Ada ' })`
    Then the result is 'Hello, Ada!'

  Example: It can refuse a call
    Given a host serves it over `inMemory()` with `{ interceptors: [() => { throw new Fault('Closed for lunch.'); }] }`
    When the client calls `greet({ name: 'Ada' })`
    Then it fails with "fault", saying `Closed for lunch.`
    And `log` gives `[]`

  Example: Headers go both ways
    Given a host serves it over `wsHttp()` with:
      """js
      { interceptors: [(call, next) => (call.setHeader(trace, `${call.getHeader(trace)} > host`), next())] }
      """
    And a client connects with:
      """js
      {
        interceptors: [
          async (call, next) => {
            call.setHeader(trace, 'client');
            return [await next(), call.getHeader(trace)];
          },
        ],
      }
      """
    When the client calls `greet({ name: 'Ada' })`
    Then the result is ['Hello, Ada', 'client > host']

  Example: A header that must be understood stops a call that nothing reads it for
    Given a host serves it over `wsHttp()`
    And a client connects with `{ interceptors: [(call, next) => (call.setHeader({ ...trace, mustUnderstand: true }, 'x'), next())] }`
    When the client calls `greet({ name: 'Ada' })`
    Then it fails with "fault", saying `The header "{urn:shop}Trace" must be understood, and was not.`
    And `log` gives `[]`

  Example: The in-memory binding has the real limits
    Given a host serves it over `inMemory({ maxMessageSize: 1000 })`
    When the client calls `greet({ name: 'a'.repeat(1000) })`
    Then it fails with "too-large", saying `Raise maxMessageSize`
