import { parseArgs } from 'node:util';

const { values } = parseArgs({ options: { short: { type: 'boolean' }, seed: { type: 'string', default: '1' } } });

/** The short form is a test: it checks behaviour, and leaves memory alone. */
export const short = values.short ?? false;

let state = Number(values.seed);

/** A seeded whole number below `limit`, from Park and Miller's generator. */
export function random(limit) {
  state = (state * 48_271) % 2_147_483_647;
  return state % limit;
}
