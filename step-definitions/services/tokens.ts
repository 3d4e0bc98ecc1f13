import assert from 'node:assert/strict';
import { createHmac, generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Given, Then, When } from '@cucumber/cucumber';
import { name } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

const encoded = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

const makers = {
  ES256: () => generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  RS256: () => generateKeyPairSync('rsa', { modulusLength: 2048 }),
  EdDSA: () => generateKeyPairSync('ed25519'),
};

let keysMade = 0;
const newKey = (alg = 'ES256', kid = `key-${++keysMade}`) => ({
  alg,
  kid: kid || undefined,
  ...makers[alg](),
});

/** It signs with node:crypto, so that the host's library is not its own judge. */
function signed(claims: object, { alg, kid, privateKey, publicKey }) {
  const text = `${encoded({ alg, kid })}.${encoded(claims)}`;
  if (alg === 'none') return `${text}.`;
  const signature =
    alg === 'HS256'
      ? createHmac('sha256', publicKey.export({ type: 'spki', format: 'pem' }))
          .update(text)
          .digest()
      : sign(alg === 'EdDSA' ? null : 'sha256', Buffer.from(text), {
          key: privateKey,
          dsaEncoding: 'ieee-p1363',
        });
  return `${text}.${signature.toString('base64url')}`;
}

Given('`issuer` is an issuer of tokens', async function (this: KeelsonWorld) {
  const server = createServer(({ url }, response) => {
    issuer.requests.push(url);
    const document = { '/keys': issuer.published(), '/.well-known/openid-configuration': issuer.description }[
      url
    ];
    if (issuer.isDown || !document) response.writeHead(issuer.isDown ? 503 : 404).end();
    else response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(document));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  this.cleanUps.push(() => (server.closeAllConnections(), server.close()));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const issuer = {
    address,
    description: { issuer: address, jwks_uri: `${address}/keys` },
    /** The newest is first, and signs. */
    keys: [newKey()],
    requests: [],
    isDown: false,
    published: () => ({
      keys: issuer.keys.map(({ kid, publicKey }) => ({ kid, ...publicKey.export({ format: 'jwk' }) })),
    }),
    token(claims = {}, key = {}) {
      const usual = { iss: address, aud: 'desk', sub: 'ada', iat: inMinutes(0), exp: inMinutes(60) };
      return signed({ ...usual, ...claims }, { ...issuer.keys[0], ...key });
    },
  };
  const inMinutes = (minutes: number) => Math.floor(Date.now() / 1000 + minutes * 60);
  const altered = (token: string, claims: object) => {
    const [header, payload, signature] = token.split('.');
    return [
      header,
      encoded({ ...JSON.parse(Buffer.from(payload, 'base64url').toString()), ...claims }),
      signature,
    ].join('.');
  };
  name(this, { issuer, trust: { issuer: address, audience: 'desk' }, newKey, inMinutes, altered });
});

const RealDate = Date;

/** It moves the date alone, and no timer. */
When('the clock moves on {int} minute(s)', function (this: KeelsonWorld, minutes: number) {
  const offset = Date.now() - RealDate.now() + minutes * 60_000;
  const now = () => RealDate.now() + offset;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args) => Reflect.construct(target, args.length > 0 ? args : [now()]),
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
  });
  this.cleanUps.unshift(() => (globalThis.Date = RealDate));
});

/** A local socket stands for "anywhere else": it is a real connection, and has no loopback address. */
Then(
  'a plain request for {string} with a token is answered {int} from loopback, and {int} from anywhere else',
  async function (this: KeelsonWorld, path: string, near: number, far: number) {
    const { host, issuer } = this.names;
    const statuses = [];
    for (const place of [{ host: '127.0.0.1', port: 0 }, { path: 'socket' }]) {
      const server = createServer(host.handle).listen(place);
      await once(server, 'listening');
      this.cleanUps.push(() => server.close());
      const target = place.path
        ? { socketPath: place.path }
        : { ...place, port: (server.address() as AddressInfo).port };
      const headers = { authorization: `Bearer ${issuer.token()}` };
      const [response] = await once(
        request({ ...target, path, method: 'POST', headers, agent: false }).end(),
        'response',
      );
      statuses.push(response.resume().statusCode);
    }
    assert.deepEqual(statuses, [near, far]);
  },
);
