import type { Stock } from './contract.js';

// Application state: one copy, for every user.
export const stocks: Stock[] = [
  { id: 1, symbol: 'ACME', price: '101.25' },
  { id: 2, symbol: 'BOLT', price: '12.5' },
];
export const trades: { id: number; stockId: number; quantity: number }[] = [];

export function findStock(id: number): Stock | undefined {
  return stocks.find((stock) => stock.id === id);
}
