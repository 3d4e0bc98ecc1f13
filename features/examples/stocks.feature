Feature: Example stock service

  Background:
    Given a copy of the example "stocks"
    When the service terminal runs `env ADMIN_TOKEN=demo jiti server.ts`
    Then the service terminal shows its address, which is now $ADDRESS
    And `address` is `process.env.ADDRESS`

  Example: An administrator lists a stock, and anyone can then read it
    When I send `POST /api/stocks` with `{ json: { symbol: 'COG', price: '7.5' } }`
    Then the response is a 401 problem, saying `This needs a user.`
    When I send `POST /api/stocks` with `{ json: { symbol: 'COG', price: '7.5' }, authorization: 'Bearer demo' }`
    Then the response is 201
    When I send `GET /rest/Stock/3` with `{ origin: 'https://charts.example' }`
    Then the response is 200, with the JSON `{ id: 3, symbol: 'COG', price: '7.5' }`
    And its headers are:
      | access-control-allow-origin | *      |
      | x-served-by                 | stocks |
    And the service terminal shows `"path":"/api/stocks","status":201…"user":"admin"`
    When I send `GET /docs/json`
    Then the response is a valid OpenAPI 3.1 document

  Example: A visitor buys on a form, and OData shows the trade
    When Ada sends `GET /buy/1`
    And Ada sends `POST /buy/1` with `{ form: { quantity: 5, __VIEWSTATE: /value="([^"]+)"/.exec(response.text)[1] } }`
    And Ada sends `GET /buy/1`
    Then the response is 200, saying `You have bought 5 shares.…value="5"`
    When I send `GET /odata/Stocks?$filter=price gt 100&$select=symbol&$expand=trades`
    Then `response.json.value.map(({ symbol, trades }) => [symbol, trades])` gives `[['ACME', [{ id: 1, quantity: 5 }]]]`
