import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const euros = (cents) => ({ cents, currency: 'EUR' });
const order = (id, status, payment, quantity = 1) => ({
  ...{ id, status, payment, quantity, productId: 'tea' },
  ...{ total: euros(450 * quantity), placedAt: '2026-01-01' },
});

/**
 * Runs something against the shop's server, which is a sprint ahead of the first core: one order has a status and a
 * payment that are new. No answer depends on time.
 */
export async function withShopServer(use) {
  let polls = 0;
  let answerNow;
  const mayAnswer = new Promise((resolve) => (answerNow = resolve));

  async function answer(request) {
    const { pathname, searchParams } = new URL(request.url, 'http://shop');
    const search = searchParams.get('search');
    if (search === 'secret') return [403, { title: 'Not for you' }];
    if (search === 'answer now') answerNow();
    if (pathname === '/products')
      return [200, { items: [{ id: 'tea', name: 'Green tea', price: euros(450), stock: 3 }], total: 2 ** 40 }];
    if (pathname.endsWith('/cancel')) return mayAnswer.then(() => [409, { title: 'Too late' }]);
    if (request.method === 'POST') {
      const { payment, quantity } = await json(request);
      return [201, order('d', 'placed', payment, quantity)];
    }
    const orders = [
      order('a', ++polls < 3 ? 'placed' : 'shipped', { type: 'card', last4: '1881' }),
      order('b', 'placed', { type: 'invoice', email: 'ann@example.invalid' }),
      order('c', 'returned', { type: 'voucher', code: 'SPRING' }),
    ];
    return [200, orders];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close().closeAllConnections();
  }
}
