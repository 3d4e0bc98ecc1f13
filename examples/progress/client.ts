import { connect } from 'keelson/services';
import { binding, primes } from './contract.js';

const [address = '', below = '1000000'] = process.argv.slice(2);
const client = connect(
  primes,
  { address, binding },
  { callbacks: { progress: ({ percent }) => console.log(`${percent}%`) } },
);
console.log(`There are ${await client.count({ below: Number(below) })} primes below ${below}.`);
await client.close();
