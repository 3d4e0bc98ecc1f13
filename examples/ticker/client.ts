import { connect } from 'keelson/services';
import { binding, ticker } from './contract.js';

connect(
  ticker,
  { address: process.argv[2] ?? '', binding },
  {
    callbacks: { tick: ({ number, listeners }) => console.log(`Tick ${number}, heard by ${listeners}`) },
    reconnect: true,
    onOpen: (service) => service.register(),
  },
);
