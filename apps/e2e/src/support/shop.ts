export const MONEY = 'export interface Price {\n  cents: number;\n}\n';

export const ORDERS = `
export class Orders {
  closed = false;
  // For these, a native target has to find the packages that Koru takes web globals from.
  host = structuredClone(new URL('https://example.com').host);

  async total(): Promise<Price> {
    return { cents: 250 };
  }

  async *watch(): AsyncIterable<number> {
    try {
      for (let count = 0; ; count++) yield count;
    } finally {
      this.closed = true;
    }
  }
}
`;

/** Uses `Orders` and `OrdersNative`. It is valid JavaScript and TypeScript. */
export const USE_ORDERS = `
async function main() {
  const orders = new OrdersNative(new Orders());
  console.log('total', (await orders.total().toPromise()).cents);
  for await (const count of orders.watch()) if (count === 2) break;
  await new Promise((resolve) => setTimeout(resolve));
  console.log('closed', orders.closed);
}
main();
`;

export const USE_ORDERS_OUTPUT = 'total 250\nclosed true\n';
