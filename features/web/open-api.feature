Feature: OpenAPI
  With `openApi`, the routes' types become a document at `/docs/json`, and `/docs` is a page to try them.

  Background:
    Given a web app with `{ openApi: { title: 'Stocks', credentials: ['bearer'] }, modules: { users: authenticationModule() } }`
    And it has:
      """js
      const stock = types.record({ id: types.int32(), symbol: types.string(), price: types.nullable(types.decimal()) });
      const query = { currency: types.enumeration(['GBP', 'USD']), day: types.nullable(types.dateTime()) };
      routes(app, '/stocks', { tags: ['Stocks'] })
        .get('{id:int:min(1)}', { summary: 'One stock', response: stock, anonymous: true }, ({ params }) => ({ ...params, symbol: 'MSFT', price: null }))
        .get('{id:int}/prices/{kind:alpha?}', { query }, () => [])
        .get('{id:guid}/files/{*path}', () => [])
        .get('{flag:bool}/{day:datetime}/{code:regex(^a/b$)}', () => [])
        .post('', { body: z.object({ symbol: z.string() }), response: stock }, () => {});
      """

  Example: The document passes a validator
    When I send `GET /docs/json`
    Then the response is a valid OpenAPI 3.1 document
    And `Object.keys(response.json.paths)` gives `['/stocks/{id}', '/stocks/{id}/prices/{kind}', '/stocks/{id}/prices', '/stocks/{id}/files/{path}', '/stocks/{flag}/{day}/{code}', '/stocks']`
    And `response.json.paths['/stocks/{id}'].get.parameters` gives `[{ in: 'path', name: 'id', required: true, schema: { type: 'integer', minimum: 1, maximum: 2147483647 } }]`
    And `response.json.paths['/stocks/{id}/prices'].get.parameters.map(({ name, required }) => [name, required])` gives `[['currency', true], ['day', false], ['id', true]]`
    And `response.json.paths['/stocks'].post.requestBody.content['application/json'].schema.required` gives `['symbol']`

  Example: Credentials are optional on an anonymous route
    When I send `GET /docs/json`
    Then `response.json.security` gives `[{ bearer: [] }]`
    And `response.json.paths['/stocks/{id}'].get.security` gives `[{}, { bearer: [] }]`
    And `response.json.paths['/stocks'].post.security` gives `undefined`

  Example: A prefix's parameters are declared, for routes, contracts and OData alike
    Given it has:
      """js
      const desk = defineContract('IDesk', { open: { http: { template: 'desk:open' } } });
      const Rows = entitySet([], { key: 'id', properties: { id: types.int32() } });
      const tenant = async (app) => {
        routes(app).get('orders/{id:int}', () => []);
        await app.register(restService(desk, { open() {} }));
        await app.register(odata({ Rows }), { prefix: '/odata' });
      };
      await app.register(tenant, { prefix: '/tenants/:tenant' });
      """
    When I send `GET /docs/json`
    Then the response is a valid OpenAPI 3.1 document
    And `response.json.paths['/tenants/{tenant}/odata/Rows({key})'].get.parameters.filter((each) => each.in === 'path').map(({ name }) => name)` gives `['tenant', 'key']`

  @interop @chromium
  Example: The page calls a route
    Given it is listening
    When a browser opens `address + '/docs'`
    And its user clicks "One stock"
    And its user clicks "Try it out"
    And its user types "7" into "id"
    And its user clicks "Execute"
    Then the browser shows `"id": 7, "symbol": "MSFT"`
    When its script runs `document.body.innerText.includes('Explore') ? 'any document' : 'only its own'`
    Then the result is 'only its own'
