import { Kind } from '../../src/wire/protocol.js';
import { build, Host } from '../support/host.js';

const SOURCE = `
  export class ApiError extends Error { hint = ''; }
  export interface Notice { message: string; hint: string; page: number }
  /** @ToNativeClass */
  export class Client {
    static failure(json: string): { error: ApiError } { return { error: JSON.parse(json) }; }
    static either(json: string): ApiError | Notice | number { return JSON.parse(json); }
  }`;

describe('a plain object where edition 2 declares an error class', () => {
  const PLAIN = { message: 'No.', hint: 'Try later.' };
  let call;

  beforeAll(async () => {
    const { script, member } = await build(SOURCE, { edition: 2 });
    const host = new Host(script);
    call = (name, value) => host.send(Kind.CALL, member(name), 0, JSON.stringify(value));
  }, 60_000);

  it('crosses as that class', () => {
    expect(call('failure', PLAIN)).toEqual([Kind.RETURN, 0, 'Error', 'No.', '', false, false, 0, 'Try later.']);
  });

  it.each([{ message: 'No.' }, { message: 'No.', hint: null }, { hint: '' }])('fails with its path for %j', (value) => {
    expect(call('failure', value)).toContain(
      'result.error: expected an instance of ApiError with all its fields, got object',
    );
  });

  it('is that case of a union, unless another keeps more of it', () => {
    expect(call('either', PLAIN)).toContain('Error');
    expect(call('either', { ...PLAIN, page: 7 }).slice(2)).toEqual(['No.', 'Try later.', 7]);
  });
});
