import { html, notFound, redirect, routes, types, type App, type Html } from 'keelson/web';
import { findStock, trades } from './market.js';

declare module 'keelson/web' {
  interface SessionData {
    bought?: number;
  }
}

const page = (body: Html): Html => html`<!doctype html><meta charset="utf-8" /><title>Stocks</title>${body}`;

/** An order form. View state carries the price that was shown, and the session counts what this visitor has bought. */
export function addPages(app: App): void {
  const order = types.record({ quantity: types.int32({ min: 1 }) });
  routes(app).get('', { anonymous: true, fastify: { schema: { hide: true } } }, () => redirect('/docs'));
  routes(app, '/buy', { anonymous: true, tags: ['Pages'] })
    .get('{id:int}', async ({ params, request }) => {
      const stock = findStock(params.id);
      if (!stock) return notFound(`There is no stock ${params.id}.`);
      return page(html`
        <form method="post">
          ${await request.viewStateField({ price: stock.price })}
          <p>${stock.symbol} at ${stock.price}. You have bought ${request.session.bought ?? 0} shares.</p>
          <label
            >Quantity
            <input name="quantity" type="number" min="1" required value="${request.cookies.quantity ?? '1'}"
          /></label>
          <button>Buy</button>
        </form>
      `);
    })
    .post('{id:int}', { body: order }, async ({ params, body, request, reply }) => {
      const { price } = await request.readViewState<{ price: string }>();
      if (price !== findStock(params.id)?.price)
        return page(html`<p>The price has changed. Nothing was bought.</p>`);
      trades.push({ id: trades.length + 1, stockId: params.id, quantity: body.quantity });
      request.session.bought = (request.session.bought ?? 0) + body.quantity;
      reply.setCookie('quantity', String(body.quantity));
      return redirect(`/buy/${params.id}`);
    });
}
