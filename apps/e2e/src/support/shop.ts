import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './folder.js';

const { devDependencies } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf-8'));

/** The little that a consumer workspace installs besides Koru, at the versions of this one. */
export const TOOLS = {
  nx: devDependencies.nx,
  '@nx/devkit': devDependencies.nx,
  typescript: devDependencies.typescript,
};

export const NX_JSON = { analytics: false, neverConnectToCloud: true };

export const MONEY = 'export interface Price {\n  cents: number;\n}\n';

export const ORDERS = `
export class Orders {
  closed = false;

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

/** Whether Nx's output says that the task came from the cache. Throws if the task is not in it at all. */
export function wasCached(output: string, task: string): boolean {
  const line = output.split('\n').find((line) => line.includes(`nx run ${task}`));
  if (!line) throw new Error(`${task} did not run:\n${output}`);
  return /cache/.test(line);
}
