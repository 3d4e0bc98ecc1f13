Feature: Bad input over HTTP
  A bad request gets the answer that WCF would give, and the host goes on. Limits are set on the binding, and an error names the
  one to raise.

  Background:
    Given `contract` is `defineContract('IEcho', { echo: { input: { text: types.string() }, output: types.string() } })`
    And `implementation` is `{ echo: ({ text }) => text }`
    And `soap` is `{ 'content-type': 'text/xml', soapaction: '"http://tempuri.org/IEcho/echo"' }`
    And `envelope` is `(body) => '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' + body + '</s:Body></s:Envelope>'`
    And `echo` is `(text) => envelope('<echo xmlns="http://tempuri.org/"><text>' + text + '</text></echo>')`

  Scenario Outline: <problem>
    Given a host serves it over `basicHttp({ maxMessageSize: 2000, maxDepth: 10 })`
    When `<body>` is posted with `<headers>`
    Then the answer is <status>, with `<text>`
    And `connect(contract, endpoint).echo({ text: 'still here' })` gives `'still here'`
    And the host's log is empty

    Examples:
      | problem                  | body                                                          | headers                                         | status | text                                     |
      | Malformed XML            | echo('a<b')                                                   | soap                                            | 400    | The XML is malformed at line 1, column   |
      | An empty body            | ''                                                            | soap                                            | 400    | The XML is malformed                     |
      | A DTD                    | '<!DOCTYPE a [<!ENTITY e "x">]>' + echo('&e;')                | soap                                            | 400    | The XML has a DTD, which is not allowed. |
      | An undeclared prefix     | envelope('<p:echo/>')                                         | soap                                            | 400    | undeclared prefix "p"                    |
      | Bytes that are not UTF-8 | Buffer.from(echo('é'), 'latin1')                              | soap                                            | 400    | not in the encoding "utf-8"              |
      | No envelope              | '<html/>'                                                     | soap                                            | 400    | not a SOAP 1.1 envelope                  |
      | Another version of SOAP  | '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"/>' | soap                                            | 500    | s:VersionMismatch                        |
      | The wrong content type   | echo('a')                                                     | { ...soap, 'content-type': 'application/json' } | 415    | this endpoint takes text/xml             |
      | A compressed body        | echo('a')                                                     | { ...soap, 'content-encoding': 'gzip' }         | 415    | does not take compressed messages        |
      | An unknown action        | echo('a')                                                     | { ...soap, soapaction: 'urn:<b>' }              | 500    | ActionNotSupported…"urn:&lt;b&gt;"       |
      | Another operation's body | envelope('<shout/>')                                          | soap                                            | 500    | DeserializationFailed…holds "{}shout"    |
      | Too many bytes           | echo('a'.repeat(2000))                                        | soap                                            | 413    | over 2000 bytes. Raise maxMessageSize    |
      | Too many levels          | echo('<a>'.repeat(9) + '</a>'.repeat(9))                      | soap                                            | 413    | more than 10 deep. Raise maxDepth        |

  Scenario Outline: <form> is read
    Given a host serves it over `basicHttp()`
    When `<body>` is posted with `{ ...soap, 'content-type': '<content type>' }`
    Then the answer is 200, with `<echoResult>é&lt;</echoResult>`

    Examples:
      | form                | body                                             | content type                 |
      | Latin-1             | Buffer.from(echo('é&lt;'), 'latin1')             | text/xml; charset=iso-8859-1 |
      | UTF-16              | Buffer.from('\ufeff' + echo('é&lt;'), 'utf16le') | text/xml; charset="utf-16"   |
      | CDATA and a comment | echo('<![CDATA[é<]]><!-- a -->')                 | TEXT/XML                     |

  Scenario Outline: A namespace of <length> characters, on 20,000 elements
    Each part of raw XML or of an unknown member may need the namespace again when it is written out.

    Given a host serves it over `basicHttp()`
    When `echo('a').replace('</echo>', '<more xmlns="' + 'n'.repeat(<length>) + '">' + '<a/>'.repeat(20_000) + '</more></echo>')` is posted with `soap`
    Then the answer is <status>, with `<text>`

    Examples:
      | length | status | text                                                                   |
      | 300    | 200    | <echoResult>a</echoResult>                                             |
      | 1000   | 413    | a namespace of 1000 characters, which is too long for so many elements |

  Example: A slow sender
    Given a host serves it over `basicHttp({ readTimeout: 100 })`
    When half of a request is sent, and then nothing
    Then the answer is 408, with `took over 100 ms to arrive. Raise readTimeout`

  Example: A GET, where there is no metadata
    Given a host serves it over `basicHttp()`
    When "?wsdl" is fetched from the endpoint
    Then the answer is 405, with `switch metadata on at the host`

  Scenario Outline: wsHttp refuses <problem>
    Given a host serves it over `wsHttp()`
    When this is posted with `{ 'content-type': 'application/soap+xml; action="<action>"' }`:
      """xml
      <Envelope xmlns="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://www.w3.org/2005/08/addressing">
        <Header><a:Action>http://tempuri.org/IEcho/echo</a:Action><a:To><to></a:To></Header>
        <Body><echo xmlns="http://tempuri.org/"><text>a</text></echo></Body>
      </Envelope>
      """
    Then the answer is 500, with `<subcode>`

    Examples:
      | problem                    | action                        | to                          | subcode                |
      | two different actions      | urn:other                     | http://shop.example/service | ActionMismatch         |
      | a message for another path | http://tempuri.org/IEcho/echo | http://shop.example/other   | DestinationUnreachable |

  Rule: A client checks what comes back

    Scenario Outline: A limit of the <side>, over <binding>
      Given a host serves it over `<binding>(<host>)`
      And a client connects over `<binding>(<client>)`
      When the client calls `echo({ text: 'a'.repeat(200_000) })`
      Then it fails with "too-large", saying `maxMessageSize`
      And `client.echo({ text: 'a' })` gives `'a'`

      Examples:
        | side   | binding      | host                     | client                   |
        | host   | basicHttp    | { maxMessageSize: 1000 } | {}                       |
        | client | basicHttp    | {}                       | { maxMessageSize: 1000 } |
        | host   | netNamedPipe | { maxMessageSize: 1000 } | {}                       |
        | client | netNamedPipe | {}                       | { maxMessageSize: 1000 } |

    Scenario Outline: <answer> is no reply
      Given a Node server at `origin` handles requests with:
        """js
        (request, response) => <code>
        """
      When I await `connect(contract, { address: origin, binding: basicHttp() }).echo({ text: 'a' })`
      Then it fails with "<error>", saying `<message>`

      Examples:
        | answer               | code                                                             | error                | message                                                |
        | A web page           | response.setHeader('content-type', 'text/html').end('<p>Log in') | invalid-message      | That is "text/html", not a SOAP reply.                 |
        | A redirect           | response.writeHead(302, { location: '/new' }).end()              | endpoint-not-found   | pointing to "/new". If you trust that address, use it. |
        | An NTLM challenge    | response.writeHead(401, { 'www-authenticate': 'NTLM' }).end()    | unsupported-security | asking for Windows authentication, which Keelson lacks |
        | A rate limit         | response.writeHead(429).end()                                    | busy                 | Try later.                                             |
        | An empty 202         | response.writeHead(202).end()                                    | invalid-message      | Check whether the operation is one-way there.          |
        | A dropped connection | request.socket.destroy()                                         | connection-lost      | The call may have run, and was not sent again.         |
