// core-js patches the `XMLHttpRequest` that it finds, to teach it URLSearchParams. Ours knows them, and may be in use.
const hidden = Object.getOwnPropertyDescriptor(globalThis, 'XMLHttpRequest');
Reflect.deleteProperty(globalThis, 'XMLHttpRequest');

export function reveal(): void {
  if (hidden) Object.defineProperty(globalThis, 'XMLHttpRequest', hidden);
}
