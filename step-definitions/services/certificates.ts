import { Given } from '@cucumber/cucumber';
import { name } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

async function issue(commonName: string, extensions, ca?) {
  const { generate } = await import('selfsigned');
  const made = await generate([{ name: 'commonName', value: commonName }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - 3_600_000),
    extensions,
    ca,
  });
  return { key: made.private, cert: made.cert };
}

async function issueAll() {
  const authority = await issue('Test authority', [
    { name: 'basicConstraints', cA: true, critical: true },
    { name: 'keyUsage', keyCertSign: true, critical: true },
  ]);
  const altNames = [
    { type: 2, value: 'localhost' },
    { type: 7, ip: '127.0.0.1' },
  ];
  const asClient = [{ name: 'extKeyUsage', clientAuth: true }];
  return {
    ca: authority.cert,
    hostCertificate: await issue('localhost', [{ name: 'subjectAltName', altNames }], authority),
    clientCertificate: await issue('desk-7', asClient, authority),
    strangerCertificate: await issue('stranger', asClient),
  };
}

let issued;

/** Each but `ca` is `{ key, cert }`, in PEM. The stranger's is self-signed. */
export const certificates = () => (issued ??= issueAll());

Given(
  'an authority `ca` has issued `hostCertificate` and `clientCertificate`',
  async function (this: KeelsonWorld) {
    name(this, await certificates());
  },
);
