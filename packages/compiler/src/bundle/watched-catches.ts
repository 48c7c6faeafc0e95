import type { Line } from './script.js';

const CATCH = /^\} catch(?: \((.+)\))? \{$/;
const NAME = /^[\w$]+$/;

/**
 * Lets Kotlin's engine hear of an allocation that was refused, although the program catches that failure.
 * bridge/src/quickjs/memory-watch.ts is the other half. Without a limit `koruMemory` is undefined, and nothing is called.
 */
export function withWatchedCatches(lines: readonly Line[]): Line[] {
  return [
    { text: 'var koruMemory = globalThis.koruMemory;' },
    ...lines.map((it) => ({ ...it, text: watched(it.text) })),
  ];
}

function watched(text: string): string {
  const [clause, binding] = CATCH.exec(text) ?? [];
  if (!clause) return text;
  if (binding && NAME.test(binding)) return `${text} koruMemory?.caught(${binding});`;
  return `} catch (koruError) { koruMemory?.caught(koruError);${binding ? ` let ${binding} = koruError;` : ''}`;
}
