Feature: OData filters and values
  A filter is parsed and checked against the declared types before any row is read. It is never run as code.

  Background:
    Given `trades` is:
      """js
      [
        { id: 1, name: 'Ada', size: 9007199254740993n, price: '0.10', rate: 0.1, isOpen: true, at: '2024-02-29T23:30:00.0000001-02:00',
          lasts: 'PT1H', ref: '0f8fad5b-d9cb-469f-a165-70867728950e', side: 'buy', tags: ['fx', 'spot'], seal: new Uint8Array([251, 255]) },
        { id: 2, name: " O'Neil ", size: 9007199254740992n, price: '12345678901234567890.25', rate: Infinity, isOpen: false,
          at: new Date('2024-03-01T01:00:00Z'), lasts: 'P2D', side: 'sell', tags: ['fx'] },
        { id: 3, side: 'sell', tags: [] },
      ]
      """
    And `properties` is:
      """js
      {
        id: types.int32(),
        name: types.nullable(types.string()),
        size: types.nullable(types.int64()),
        price: types.nullable(types.decimal()),
        rate: types.nullable(types.double()),
        isOpen: types.nullable(types.boolean()),
        at: types.nullable(types.dateTime()),
        lasts: types.nullable(types.duration()),
        ref: types.nullable(types.guid()),
        side: types.enumeration(['buy', 'sell']),
        tags: types.array(types.string()),
        seal: types.nullable(types.bytes()),
      }
      """
    And a web app
    And it serves `odata({ Trades: entitySet(trades, { key: 'id', properties }) })` at /odata

  Scenario Outline: <filter>
    When I send `GET /odata/Trades?$filter=<filter>`
    Then the rows have the ids `<ids>`

    Examples: Comparison and logic
      | filter                                      | ids    |
      | id ge 2 and id lt 3                         | [2]    |
      | id eq 1 or id eq 2 and id eq 3              | [1]    |
      | not (id eq 1 or id le 2)                    | [3]    |
      | id in (1, 3.0)                              | [1, 3] |
      | side eq 'buy'                               | [1]    |
      | ref eq 0F8FAD5B-D9CB-469F-A165-70867728950E | [1]    |
      | seal eq binary'-_8='                        | [1]    |
      | tags/any(t: t eq 'spot')                    | [1]    |
      | tags/$count eq 1                            | [2]    |

    Examples: Arithmetic, which is exact for int64 and decimal
      | filter                                                                    | ids    |
      | id mul 2 add 1 eq 5                                                       | [2]    |
      | id sub 1 sub 2 eq 0                                                       | [3]    |
      | id div 2 eq 1                                                             | [2, 3] |
      | id divby 2 eq 1.5                                                         | [3]    |
      | -id mod 2 eq -1                                                           | [1, 3] |
      | size eq 9007199254740993                                                  | [1]    |
      | size add 1 eq 9007199254740993                                            | [2]    |
      | price add 0.2 eq 0.3                                                      | [1]    |
      | price mul 2 gt 24691357802469135780.49                                    | [2]    |
      | rate eq 0.1                                                               | [1]    |
      | rate eq INF and rate gt 1e300                                             | [2]    |
      | round(price mul -5) eq -1 and floor(-price) eq -1 and ceiling(price) eq 1 | [1]    |
      | round(rate mul -5) eq -1 and floor(rate) eq 0 and ceiling(rate) eq 1      | [1]    |

    Examples: Text
      | filter                                                 | ids |
      | contains(name,'''')                                    | [2] |
      | startswith(name,'A') and endswith(name,'da')           | [1] |
      | name eq 'ada'                                          | []  |
      | tolower(name) eq 'ada' and toupper(name) eq 'ADA'      | [1] |
      | length(trim(name)) eq 6                                | [2] |
      | indexof(name,'d') eq 1                                 | [1] |
      | concat(substring(name,1),substring(name,0,1)) eq 'daA' | [1] |

    Examples: Times compare as instants, and their parts are those of their own offset
      | filter                                                                | ids    |
      | at gt 2024-03-01T01:30:00Z                                            | [1]    |
      | at eq 2024-03-01T03:00:00%2B02:00                                     | [2]    |
      | year(at) eq 2024 and month(at) eq 2 and day(at) eq 29                 | [1]    |
      | hour(at) eq 23 and minute(at) eq 30 and second(at) eq 0               | [1]    |
      | fractionalseconds(at) eq 0.0000001 and totaloffsetminutes(at) eq -120 | [1]    |
      | date(at) eq 2024-02-29                                                | [1]    |
      | at add lasts ge 2024-03-03                                            | [2]    |
      | at sub 2024-03-01 eq duration'PT1H'                                   | [2]    |
      | totalseconds(lasts) eq 3600                                           | [1]    |
      | at lt now()                                                           | [1, 2] |

    Examples: Null equals only itself, and is otherwise unknown
      | filter                            | ids       |
      | name eq null                      | [3]       |
      | name ne 'Ada'                     | [2, 3]    |
      | name in ('Ada', null)             | [1, 3]    |
      | price lt 1                        | [1]       |
      | not (price lt 1)                  | [2, 3]    |
      | price add 1 eq null               | [3]       |
      | not contains(name,'A')            | [2]       |
      | totalseconds(at sub null) eq null | [1, 2, 3] |
      | not isOpen                        | [2]       |
      | isOpen or id eq 3                 | [1, 3]    |
      | not (isOpen and id eq 1)          | [2, 3]    |
      | not (isOpen or id eq 1)           | [2]       |

  Scenario Outline: <filter> is refused, with its place
    When I send `GET /odata/Trades?$filter=<filter>`
    Then the response is a 400 problem, saying `$filter at position <position>: <detail>`

    Examples:
      | filter                               | position | detail                                                                    |
      | id eq                                | 6        | Expected a value, but the text ends.                                      |
      | id = 1                               | 4        | Expected an operator such as eq, but found "=".                           |
      | (id eq 1                             | 9        | Expected ")"                                                              |
      | name eq 'Ada                         | 9        | This text has no closing quote.                                           |
      | name eq 1                            | 6        | eq cannot take text and a whole number.                                   |
      | name add 'x' eq 'y'                  | 6        | add cannot take text and text.                                            |
      | id                                   | 1        | This is a whole number. Give a condition                                  |
      | id eq 1 and name                     | 13       | This is text. Give a condition                                            |
      | tags eq 'fx'                         | 1        | This is a list.                                                           |
      | name/any()                           | 6        | any needs a list.                                                         |
      | length(id) eq 1                      | 1        | length cannot take a whole number. It takes text.                         |
      | eval('1')                            | 1        | There is no function "eval".                                              |
      | at gt 2024-03-01T03:00:00+02:00      | 7        | This time has no zone. End it with Z, or an offset with + written as %2B. |
      | 1 div (id sub 2) eq 1                | 3        | This divides by zero.                                                     |
      | at add duration'P9999999D' gt at     | 4        | The result is out of range.                                               |
      | size mul size mul size mul size gt 0 | 24       | The result is out of range.                                               |

  Example: A day that does not exist is refused
    When I send `GET /odata/Trades?$filter=at gt 2023-02-29`
    Then the response is 400, saying `$filter at position 7: This value must be an ISO 8601 date`

  Example: Values are written in OData's forms, with every digit
    When I send `GET /odata/Trades?$top=2&$select=size,price,rate,at,lasts,tags,seal`
    Then the response is 200, saying `{"size":9007199254740993,"price":0.10,"rate":0.1,"at":"2024-02-29T23:30:00.0000001-02:00","lasts":"PT1H","tags":["fx","spot"],"seal":"+/8="}`
    And the response is 200, saying `"price":12345678901234567890.25,"rate":"INF","at":"2024-03-01T01:00:00Z"`

  Example: A JavaScript caller asks for long numbers as text
    When I send `GET /odata/Trades?$top=1&$select=id,size,price` with `{ accept: 'application/json;IEEE754Compatible=true' }`
    Then `response.json.value` gives `[{ id: 1, size: '9007199254740993', price: '0.10' }]`

  Example: The raw value of bytes is the bytes
    When I send `GET /odata/Trades(1)/seal/$value`
    Then its headers are:
      | content-type   | application/octet-stream |
      | content-length | 2                        |
