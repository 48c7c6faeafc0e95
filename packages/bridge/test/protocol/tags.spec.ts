import { Kind } from '../../src/wire/protocol.js';
import { build, Host } from '../support/host.js';

const SOURCE = `
  export type Payment = { type: 'card'; version: 1 } | { type: 'bank' | 'giro'; iban: string };
  export type Many = ${Array.from({ length: 500 }, (_, index) => `{ n: ${index} }`).join(' | ')};
  /** @ToNativeClass */
  export class Client {
    static order(json: string): { payment: Payment } { return { payment: JSON.parse(json) }; }
    static many(json: string): Many { return JSON.parse(json); }
  }`;

describe.each([1, 2])('a closed union in edition %i', (edition) => {
  let call;

  beforeAll(async () => {
    const { script, member } = await build(SOURCE, { edition });
    const host = new Host(script);
    call = (name, value) => host.send(Kind.CALL, member(name), 0, JSON.stringify(value));
  }, 60_000);

  it.each([
    [{ type: 'voucher' }, '.type: the tag of Payment is "voucher", and the known ones are "card", "bank", "giro"'],
    [{ type: 'card', version: 2 }, '.version: expected 1, got 2'],
    [{ type: 'giro' }, '.iban: expected string, got undefined'],
    ['card', ': expected Payment, got "card"'],
  ])('says what is wrong with %j', (value, problem) => {
    expect(call('order', value)).toContain(`result.payment${problem}`);
  });

  it('lists only the first of many tags', () => {
    expect(call('many', { n: 500 })).toContainEqual(
      expect.stringMatching(/is 500, .* are (\d+, ){11}\d+ and 488 more$/),
    );
  });
});
