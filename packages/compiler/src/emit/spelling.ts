// What Swift and Kotlin spell alike.

export const LINE_BREAK = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;
export const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu;

/** The class of a fake's stub, for each kind of result. */
export const STUBS = {
  value: 'KoruValueStub',
  promise: 'KoruSuspendStub',
  stream: 'KoruFlowStub',
  state: 'KoruStateStub',
};

/** In angle brackets, unless there are none. */
export function angled(items: readonly string[]): string {
  return items.length ? `<${items.join(', ')}>` : '';
}

/** In parentheses, unless there are none. */
export function parenthesised(items: readonly string[]): string {
  return items.length ? `(${items.join(', ')})` : '';
}
