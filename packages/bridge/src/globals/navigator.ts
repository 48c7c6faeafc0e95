export const navigator = { userAgent: 'Koru', [Symbol.toStringTag]: 'Navigator' };
