/** @ToNativeInterface */
export interface Gate {
  admits(name: string): boolean;
}

/** @ToNativeClass */
export const frontGate: Gate = { admits: (name) => name === 'ann' };

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export const turnstile = { turns: (people: number) => people * 2 };

/** @ToNativeFunction */
export function knock(gate: Gate, name: string): boolean {
  return gate.admits(name);
}
