import { type BuildOptions, transform } from 'esbuild';
import { ASYNC_SYNTAX } from './lowered-async.js';
import { FIRST_MODULE } from './script.js';

// The bundler allows top-level await only in an ES module, which no engine can load. So that module's code becomes the
// body of an async function, and the host waits for it.

export const AS_MODULE = {
  format: 'esm',
  supported: { 'top-level-await': true, 'import-meta': false },
} satisfies BuildOptions;

export function isTopLevelAwait({ text }: { text: string }): boolean {
  return text.startsWith('Top-level await');
}

/** @param isLowered Whether the engine must get no async function. */
export async function asScript(module: { code: string; map: string }, isLowered: boolean) {
  // Each line stays where it is.
  const body = module.code
    .replace(/^"use strict";/, '')
    .replace(`${FIRST_MODULE}\n`, 'const koruEvaluation = (async () => { "use strict";\n');
  const code = `(() => { ${body}})(); koruBridge.awaitLoad(koruEvaluation); })();\n`;
  if (!isLowered) return { code, map: module.map };
  const source = `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(module.map).toString('base64')}`;
  const supported = { ...ASYNC_SYNTAX, 'template-literal': false };
  const options = {
    format: 'iife',
    target: 'safari15',
    supported,
    sourcemap: 'external',
    sourcesContent: false,
  } as const;
  return transform(source, { ...options, legalComments: 'eof', logLevel: 'silent' });
}
