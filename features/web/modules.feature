Feature: Request modules
  A module is an object with a function for each stage that it subscribes to. Here `watching(name, ...stages)` makes one that
  adds its name and the stage to `log`.

  Background:
    Given `watching` is `(name, ...stages) => Object.fromEntries(stages.map((stage) => [stage, () => void log.push(name + ' ' + stage)]))`

  Rule: A request passes the stages in ASP.NET's order

    Example: Every stage
      Given `stages` is:
        """js
        [
          'beginRequest', 'authenticateRequest', 'postAuthenticateRequest', 'authorizeRequest', 'postAuthorizeRequest',
          'resolveRequestCache', 'postResolveRequestCache', 'mapRequestHandler', 'postMapRequestHandler',
          'acquireRequestState', 'postAcquireRequestState', 'preRequestHandlerExecute',
          'the handler',
          'postRequestHandlerExecute', 'releaseRequestState', 'postReleaseRequestState',
          'updateRequestCache', 'postUpdateRequestCache', 'logRequest', 'postLogRequest', 'endRequest',
        ]
        """
      And a web app with `{ modules: { a: watching('a', ...stages.filter((stage) => stage !== 'the handler').reverse()) } }`
      And it has `app.get('/', () => (log.push('a the handler'), 'Hello'))`
      When I send `GET /`
      Then the response is 200, saying `Hello`
      And `log` gives `stages.map((stage) => 'a ' + stage)`

    Example: Within a stage, modules run in their order, and each may take its time
      Given a web app with:
        """js
        {
          modules: {
            slow: { beginRequest: () => sleep(20).then(() => log.push('slow')), endRequest: (_, reply) => reply.header('x-ended', 'yes') },
            quick: watching('quick', 'beginRequest', 'endRequest'),
          },
        }
        """
      And it has `app.get('/', () => 'Hello')`
      When I send `GET /`
      Then `log` gives `['slow', 'quick beginRequest', 'quick endRequest']`
      And its headers are:
        | x-ended | yes |

    Scenario Outline: After the handler, an async <stage> may give the reply back, as `reply.header` does
      Given a web app with `{ modules: { tag: { <stage>: async (_, reply) => reply.header('x-tag', 'a') } } }`
      And it has `app.get('/', () => 'Hello')`
      When I send `GET /`
      Then the response is 200, saying `Hello`
      And its headers are:
        | x-tag | a |

      Examples:
        | stage                     |
        | postRequestHandlerExecute |
        | endRequest                |

  Rule: A module can end the request early, and EndRequest still runs

    Scenario Outline: It <way>
      Given a web app with:
        """js
        {
          state: { secret },
          modules: {
            gate: { <stage>: <code> },
            later: watching('later', '<stage>', 'postRequestHandlerExecute', 'error', 'endRequest'),
          },
        }
        """
      And it has `app.get('/', () => log.push('the handler'))`
      When I send `GET /`
      Then the response is 503
      And `log` soon gives `['later endRequest']`

      Examples:
        | way                             | stage                    | code                                                                        |
        | returns a result                | beginRequest             | () => problem(503)                                                          |
        | gives one later                 | authorizeRequest         | async () => problem(503)                                                    |
        | throws one                      | preRequestHandlerExecute | () => { throw problem(503) }                                                |
        | sends a reply                   | authorizeRequest         | (_, reply) => reply.code(503).send()                                        |
        | sends a reply and gives nothing | authorizeRequest         | (request, reply) => { request.session.seen = true; reply.code(503).send() } |
        | sends a reply later             | acquireRequestState      | async (_, reply) => reply.code(503).send()                                  |
        | takes the connection over       | beginRequest             | (_, reply) => void reply.hijack().raw.writeHead(503).end()                  |

  Rule: EndRequest always runs, once

    Background:
      Given `fail` is `() => { throw new Error('The disk is on fire.') }`
      And `last` is `{ error: (_, __, error) => log.push(error.message), endRequest: (_, reply) => log.push('end ' + reply.statusCode) }`

    Scenario Outline: After a failure in <place>
      Given a web app with `{ modules: { first: <module>, last } }`
      And it has `app.get('/', <handler>)`
      When I send `GET /`
      Then the response is a 500 problem, saying `The server failed. See its log.`
      And `log` gives `['The disk is on fire.', 'end 500']`
      And the host's log says `The disk is on fire.`

      Examples:
        | place            | module                                                   | handler            |
        | the handler      | { postRequestHandlerExecute: () => log.push('skipped') } | fail               |
        | an async handler | { beginRequest() {} }                                    | async () => fail() |
        | an earlier stage | { authenticateRequest: async () => fail() }              | () => 'Hello'      |
        | a later stage    | { releaseRequestState: fail }                            | () => 'Hello'      |

    Example: After a failure in another module's EndRequest, which does not change the answer
      Given a web app with `{ modules: { first: { endRequest: fail }, second: { endRequest: async () => fail() }, last } }`
      And it has `app.get('/', () => 'Hello')`
      When I send `GET /`
      Then the response is 200, saying `Hello`
      And `log` gives `['end 200']`
      And the host's log says `The disk is on fire.`

    Example: When no route matches
      Given a web app with `{ modules: { last } }`
      When I send `GET /nowhere`
      Then `log` gives `['end 404']`

    Example: When the body cannot be read
      Given a web app with `{ modules: { last } }`
      And it has `app.post('/', () => 'Hello')`
      When I send `POST /` with `{ body: '{', 'content-type': 'application/json' }`
      Then `log.at(-1)` gives `'end 400'`

    Scenario Outline: When the caller leaves during <place>, though only once that has finished
      Given `arrived` is `latch()`
      And `gone` is `latch()`
      And `work` is `async (_, reply) => { reply.raw.on('close', gone.open); arrived.open(); await gone; await sleep(10); log.push('finished') }`
      And a web app with `{ modules: { first: <module>, last } }`
      And it has `app.get('/', <handler>)`
      And it is listening
      When I run this:
        """js
        const leaving = new AbortController();
        fetch(address, leaving).catch(() => {});
        await arrived;
        leaving.abort();
        """
      Then `log` soon gives `['finished', 'end 200']`

      Examples:
        | place       | module                     | handler                       |
        | the handler | { beginRequest() {} }      | work                          |
        | a module    | { authorizeRequest: work } | () => log.push('the handler') |

  Rule: Modules are added, removed and ordered in code, in settings or in a Web.config

    Background:
      Given `modules` is `Object.fromEntries(['Audit', 'Timing', 'Headers'].map((name) => [name, { beginRequest: () => void log.push(name) }]))`

    Example: From a setting
      Given the environment variable MY_APP_MODULES is '["Headers", "Audit"]'
      And `web` is `defineSettings('web', { modules: { scope: 'application', type: types.array(types.string()), default: [] } })`
      And `settings` is `await openSettings(web, { app: 'my-app' })`
      And a web app with `{ modules, order: settings.values.modules }`
      When I send `GET /`
      Then `log` gives `['Headers', 'Audit']`

    Scenario Outline: A Web.config that <does>
      A module that the file never mentions stands for one that IIS would have it inherit.

      Given the file "Web.config":
        """xml
        <configuration>
          <<section>><<list>><lines></<list>></<section>>
        </configuration>
        """
      And a web app with `{ modules, webConfig: 'Web.config' }`
      When I send `GET /`
      Then `log` gives `<order>`

      Examples:
        | does                | section          | list        | lines                                                   | order                          |
        | adds                | system.webServer | modules     | <add name="Timing" type="A.B, A" /><add name="audit" /> | ['Headers', 'Timing', 'Audit'] |
        | removes             | system.webServer | modules     | <remove name="Timing" /><remove name="WebDAVModule" />  | ['Audit', 'Headers']           |
        | moves               | system.webServer | modules     | <remove name="Audit" /><add name="Audit" />             | ['Timing', 'Headers', 'Audit'] |
        | clears              | system.webServer | modules     | <add name="Audit" /><clear /><add name="Headers" />     | ['Headers']                    |
        | is for classic mode | system.web       | httpModules | <clear /><add name="Timing" />                          | ['Timing']                     |

    Scenario Outline: A Web.config with <mistake>
      Given the file "Web.config":
        """xml
        <configuration>
          <system.webServer><modules><lines></modules></system.webServer>
        </configuration>
        """
      And a web app with `{ modules, webConfig: 'Web.config' }`
      Then it fails with "invalid-config", saying `Web.config:2:…<message>`

      Examples:
        | mistake           | lines                                    | message                                                                  |
        | an unknown module | <add name="Elmah" />                     | names the module "Elmah", which the app has not registered…Audit, Timing |
        | one added twice   | <add name="Audit" /><add name="Audit" /> | adds "Audit" a second time                                               |
        | no name           | <remove />                               | has no name                                                              |
        | another line      | <ad name="Audit" />                      | Use add, remove or clear.                                                |

    Scenario Outline: <mistake> in code
      Given a web app with `<options>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | mistake                    | options                                       | message                                         |
        | An unknown name            | { modules, order: ['Audti'] }                 | cannot have "Audti" there                       |
        | An order that is no list   | { modules, order: 'Audit' }                   | Give a list of names from: Audit, Timing        |
        | A misspelt stage           | { modules: { a: { authoriseRequest() {} } } } | The module "a" has no option "authoriseRequest" |
        | A maker that is not called | { modules: { a: authenticationModule } }      | call the function that makes it                 |

  Rule: The logging module records each request

    Example: It leaves out the query, and what a caller wrote stays text
      Given a web app with `{ modules: { logging: loggingModule((entry) => log.push(entry)), users: authenticationModule({ bearer: (name) => ({ name }) }) } }`
      When I send `GET /a%0Ab?password=hunter2` with `{ authorization: 'Bearer ada' }`
      Then `log.map(({ time, milliseconds, ...rest }) => rest)` gives `[{ method: 'GET', path: '/a%0Ab', status: 404, user: 'ada' }]`
      And `Math.abs(Date.parse(log[0].time) - Date.now()) < 60_000 && log[0].milliseconds >= 0` gives `true`
