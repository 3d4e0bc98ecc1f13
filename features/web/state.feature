Feature: State
  There are five places to keep something from one request to the next.

  | Where        | How long it lasts                             | Who sees it                            | Who can change it       |
  | -----        | -----------------                             | -----------                            | -----------------       |
  | Query string | As long as the link                           | Whoever has the link; logs and history | Anyone                  |
  | Cookie       | Until it expires or the browser closes        | That browser, and not its scripts      | Its user, unless signed |
  | View state   | From a page to its own post, within a session | That user, unless encrypted            | Nobody                  |
  | Session      | Until twenty idle minutes, or sign-out        | The server, for one user               | The server              |
  | Application  | Until the process ends                        | The server, for every user             | The server              |

  Application state is any variable of the app's. It belongs to one process, so several servers need a database for it.

  Background:
    Given `addRoutes` is:
      """js
      (app) => {
        let everyone = 0;
        const fieldIn = async (request, count) => html`<form method="post">${await request.viewStateField({ count })}<button>Add</button></form><p>Count ${count}`;
        routes(app)
          .get('count', ({ request, reply }) => {
            const cookie = Number(request.cookies.count ?? 0) + 1;
            reply.setCookie('count', String(cookie));
            request.session.count = (request.session.count ?? 0) + 1;
            return { query: Number(request.query.count ?? 0) + 1, cookie, session: request.session.count, application: ++everyone };
          })
          .get('{page:alpha}/form', ({ request }) => fieldIn(request, 0))
          .post('{page:alpha}/form', async ({ request }) => fieldIn(request, (await request.readViewState()).count + 1))
          .post('sign-in/{name}', async ({ request, params }) => (await request.signIn(params), redirect('/me')))
          .post('who', ({ request }) => ({ session: request.session.count ?? 0 }))
          .post('sign-out', ({ request }) => request.signOut())
          .get('me', ({ request }) => ({ name: request.principal?.name ?? null, count: request.session.count ?? 0 }))
          .get('link', ({ request }) => [request.sessionPath('/count'), request.sessionPath('//other.example/')]);
      }
      """
    And `viewState` is `() => /value="([^"]+)"/.exec(response.text)[1]`

  Rule: Each place has its own lifetime and visibility

    Example: Two users, and a restart
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      And Ada sends `GET /count`
      When Ada sends `GET /count?count=1`
      Then the response is 200, with the JSON `{ query: 2, cookie: 2, session: 2, application: 2 }`
      When Bob sends `GET /count?count=1`
      Then the response is 200, with the JSON `{ query: 2, cookie: 1, session: 1, application: 3 }`
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      When Ada sends `GET /count`
      Then the response is 200, with the JSON `{ query: 1, cookie: 3, session: 1, application: 1 }`

  Rule: Cookies are HttpOnly and SameSite unless told otherwise, and Secure over HTTPS

    Scenario Outline: Over <protocol>
      Given a web app with `{ state: { secret }, fastify: { trustProxy: true } }`
      And it has `addRoutes(app)`
      When Ada sends `GET /count` with `{ 'x-forwarded-proto': '<protocol>' }`
      Then `response.headers['set-cookie'].map((cookie) => cookie.match(/HttpOnly|Secure|SameSite=\w+/g).sort())` gives `[<flags>, <flags>]`

      Examples:
        | protocol | flags                                  |
        | http     | ['HttpOnly', 'SameSite=Lax']           |
        | https    | ['HttpOnly', 'SameSite=Lax', 'Secure'] |

  Rule: A session expires, and gets a new id at sign-in

    Example: An id from before the sign-in is of no use afterwards
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      And Ada sends `GET /count`
      And `before` is `cookies.session`
      When Ada sends `POST /sign-in/ada`
      And Ada sends `GET /me`
      Then the response is 200, with the JSON `{ name: 'ada', count: 1 }`
      When Eve sends `GET /me` with `{ cookie: 'session=' + before }`
      Then the response is 200, with the JSON `{ name: null, count: 0 }`

    Scenario Outline: <request> leaves nothing of the last user
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      And Ada sends `POST /sign-in/ada`
      And Ada sends `GET /count`
      And `before` is `cookies.session`
      When Ada sends `<request>`
      And Ada sends `GET /me`
      Then the response is 200, with the JSON `{ name: <name>, count: 0 }`
      When Eve sends `GET /me` with `{ cookie: 'session=' + before }`
      Then the response is 200, with the JSON `{ name: null, count: 0 }`

      Examples:
        | request           | name  |
        | POST /sign-out    | null  |
        | POST /sign-in/bob | 'bob' |

    Example: It lasts while it is used, and ends when it is idle, even if the browser keeps the cookie
      Given a web app with `{ state: { secret, sessionTimeout: 60_000 } }`
      And it has `addRoutes(app)`
      And Ada sends `POST /sign-in/ada`
      When the clock moves on 50 seconds
      And Ada sends `GET /me`
      And the clock moves on 50 seconds
      And Ada sends `GET /me`
      Then the response is 200, saying `"name":"ada"`
      When the clock moves on 61 seconds
      And Ada sends `GET /me`
      Then the response is 200, saying `"name":null`

    Example: A visitor who stores nothing gets no session
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      When Ada sends `GET /me`
      Then its headers are:
        | set-cookie |  |

    Example: A request that gives its whole address, as to a proxy, has its session
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      And Ada sends `POST /sign-in/ada`
      When Ada sends `GET ${address}/me`
      Then the response is 200, saying `"name":"ada"`

    Example: A store's failure is hidden from the caller, and logged
      Given `sessionStore` is `Object.assign(new MemoryStore(), { set: (id, session, done) => done(new Error('The store at db-7 is down.')) })`
      And a web app with `{ state: { secret, sessionStore } }`
      And it has `addRoutes(app)`
      When Ada sends `GET /count`
      Then the response is a 500 problem, saying `The server failed. See its log.`
      And the host's log says `The store at db-7 is down.`

    Example: Servers with one store share their sessions, and their view state
      Given `options` is `{ state: { secret, sessionStore: new MemoryStore() } }`
      And `other` is `await createApp(options).then((app) => (addRoutes(app), listen(app, { port: 0 })))`
      And a web app with `options`
      And it has `addRoutes(app)`
      And Ada sends `POST /sign-in/ada`
      When Ada sends `GET /me` with `{ at: other }`
      Then the response is 200, saying `"name":"ada"`
      When Ada sends `GET /a/form`
      And Ada sends `POST /a/form` with `{ at: other, form: { __VIEWSTATE: viewState() } }`
      Then the response is 200, saying `Count 1`

  Rule: View state is signed, bound to its user and its page, and refused if altered

    Scenario Outline: It comes back with the form, where encryptViewState is <encrypted>
      Given a web app with `{ state: { secret, encryptViewState: <encrypted> } }`
      And it has `addRoutes(app)`
      And Ada sends `GET /a/form`
      When Ada sends `POST /a/form` with `{ form: { __VIEWSTATE: viewState() } }`
      Then the response is 200, saying `Count 1`
      And `viewState().split('.').some((part) => Buffer.from(part, 'base64url').includes('{"count":1}'))` gives `<readable>`
      When Ada sends `POST /a/form` with `{ form: { __VIEWSTATE: viewState().replace(/\.[^.]{4}/, '.AAAA') } }`
      Then the response is a 400 problem, saying `__VIEWSTATE was altered`

      Examples:
        | encrypted | readable |
        | false     | true     |
        | true      | false    |

    Scenario Outline: <misuse>
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      And Bob sends `GET /a/form`
      And Ada sends `GET /a/form`
      And `field` is `viewState()`
      And Ada sends `<meanwhile>`
      When <sender> sends `POST <page>` with `{ form: <form> }`
      Then the response is a 400 problem, saying `__VIEWSTATE <cause>…Load the page again.`

      Examples:
        | misuse                    | meanwhile         | sender | page    | form                   | cause           |
        | Another user's            | GET /me           | Bob    | /a/form | { __VIEWSTATE: field } | was altered, or |
        | One with no session       | GET /me           | Eve    | /a/form | { __VIEWSTATE: field } | was altered, or |
        | Another page's            | GET /me           | Ada    | /b/form | { __VIEWSTATE: field } | was altered, or |
        | One from before a sign-in | POST /sign-in/ada | Ada    | /a/form | { __VIEWSTATE: field } | was altered, or |
        | None                      | GET /me           | Ada    | /a/form | { other: field }       | is missing      |

    Example: The secret can change without losing anyone's state
      Given `sessionStore` is `new MemoryStore()`
      And a web app with `{ state: { secret, sessionStore } }`
      And it has `addRoutes(app)`
      And Ada sends `GET /a/form`
      And a web app with `{ state: { secret: [secret.toUpperCase(), secret], sessionStore } }`
      And it has `addRoutes(app)`
      When Ada sends `POST /a/form` with `{ form: { __VIEWSTATE: viewState() } }`
      Then the response is 200, saying `Count 1`

  Rule: Cookieless sessions are opt-in, because whoever sees the address has the session
    The id then lands in bookmarks, histories, proxies' logs and pasted links.

    Example: The id is in the path, and no other site is given it
      Given a web app with `{ state: { secret, cookieless: true }, modules: { logging: loggingModule(({ path }) => log.push(path)) } }`
      And it has `addRoutes(app)`
      And Ada sends `GET /link`
      And `links` is `response.json`
      When Ada sends `GET ${links[0]}`
      And Eve sends `GET ${links[0]}`
      Then the response is 200, saying `"session":2`
      And its headers are:
        | referrer-policy | no-referrer |
      And `[Object.keys(cookies), links[1], log]` gives `[['count'], '//other.example/', ['/link', '/count', '/count']]`

    Example: A sign-in changes the id, and a redirect carries the new one
      Given a web app with `{ state: { secret, cookieless: true } }`
      And it has `addRoutes(app)`
      And Ada sends `GET /link`
      And `before` is `response.json[0].replace('/count', '')`
      When Ada sends `POST ${before}/sign-in/ada`
      And Ada sends `GET ${response.headers.location}`
      Then the response is 200, saying `"name":"ada"`
      When Eve sends `GET ${before}/me`
      Then the response is 200, saying `"name":null`

    Example: View state can name its page by a path that has the id
      Given a web app with `{ state: { secret, cookieless: true } }`
      And it has `addRoutes(app)`
      And it has:
        """js
        routes(app).get('start', async ({ request }) => {
          const action = request.sessionPath('/a/form');
          return html`<form action="${action}">${await request.viewStateField({ count: 4 }, action)}</form>`;
        });
        """
      And Ada sends `GET /start`
      When Ada sends `POST ${/action="([^"]+)"/.exec(response.text)[1]}` with `{ form: { __VIEWSTATE: viewState() } }`
      Then the response is 200, saying `Count 5`

    Example: A request that gives its whole address has its session too
      Given a web app with `{ state: { secret, cookieless: true } }`
      And it has `addRoutes(app)`
      And Ada sends `POST /sign-in/ada`
      When Ada sends `GET ${address + response.headers.location}`
      Then the response is 200, saying `"name":"ada"`

    Example: Without the option, a path holds no session
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      When Ada sends `GET /link`
      Then `response.json[0]` gives `'/count'`
      When Ada sends `GET /(S(abc))/count`
      Then the response is 404

  Rule: A weak setup is an error

    Example: A short secret
      Given a web app with `{ state: { secret: 'secret' } }`
      Then it fails with "invalid-options", saying `at least 32 random characters`

  @interop @chromium
  Rule: A real browser agrees

    Background:
      Given a web app with `{ state: { secret } }`
      And it has `addRoutes(app)`
      And it is listening

    Example: It keeps the cookies, and hides them from scripts
      When a browser opens `address + '/count'`
      And a browser opens `address + '/count'`
      Then the browser shows `"cookie":2,"session":2`
      When its script runs `document.cookie`
      Then the result is ''

    Example: It sends no cookie with another site's form
      Given a Node server at `origin` handles requests with:
        """js
        (_, response) => response.setHeader('content-type', 'text/html').end(`<form method="post" action="${address}/who"><button>Win</button></form>`)
        """
      And a browser opens `address + '/count'`
      When a browser opens `origin.replace('127.0.0.1', 'localhost')`
      And its user clicks "Win"
      Then the browser shows `"session":0`
      When a browser opens `origin`
      And its user clicks "Win"
      Then the browser shows `"session":1`

    Example: View state goes round a form, until someone edits it
      When a browser opens `address + '/a/form'`
      And its user clicks "Add"
      Then the browser shows `Count 1`
      When its user clicks "Add"
      Then the browser shows `Count 2`
      When its script runs `document.forms[0].__VIEWSTATE.value = document.forms[0].__VIEWSTATE.value.replace(/\..*\./, '.' + btoa('{"count":99}') + '.')`
      And its user clicks "Add"
      Then the browser shows `__VIEWSTATE was altered`
