// What both hosts' bridges would be without Koru: JSON for all data.
import { Chess } from 'chess.js';
import { Work } from './module/index.ts';

export const work = new Work();
const chess = new Chess();

export function save(json) {
  const orders = JSON.parse(json);
  // This is faster than a reviver.
  for (const order of orders) order.placed = new Date(order.placed);
  return work.save(orders);
}

Object.assign(globalThis, {
  add: (a, b) => a + b,
  orders: () => JSON.stringify(work.orders()),
  board: () => JSON.stringify(chess.board()),
});
