import { assign, fromPromise, setup } from 'xstate';
import type { Order } from './api.js';
import type { components } from './generated/schema.js';

type NewOrder = components['schemas']['NewOrder'];

export const checkoutMachine = setup({
  types: {
    input: {} as { productId: string },
    context: {} as { productId: string; quantity: number; order?: Order },
    events: {} as { type: 'setQuantity'; quantity: number } | { type: 'pay'; payment: NewOrder['payment'] },
  },
  actors: { place: fromPromise<Order, NewOrder>(() => Promise.reject(new Error('Provide the actor `place`.'))) },
}).createMachine({
  context: ({ input }) => ({ productId: input.productId, quantity: 1 }),
  initial: 'editing',
  states: {
    editing: {
      on: { setQuantity: { actions: assign({ quantity: ({ event }) => event.quantity }) }, pay: 'paying' },
    },
    paying: {
      invoke: {
        src: 'place',
        input: ({ context: { productId, quantity }, event }) => {
          if (event.type !== 'pay') throw new Error('Only a payment places an order.');
          return { productId, quantity, payment: event.payment };
        },
        onDone: { target: 'placed', actions: assign({ order: ({ event }) => event.output }) },
        onError: 'editing',
      },
    },
    placed: {},
  },
});
