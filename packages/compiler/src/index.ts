export { Code, type Diagnostic, DiagnosticError, error } from './diagnostics/diagnostic.js';
export { formatDiagnostics } from './diagnostics/format.js';
export { generate, type GenerateResult } from './generate.js';
export type { Api } from './model/api.js';
export type { GenerateOptions } from './options.js';
export * from './read/add-annotations.js';
export { isTestFile, mentionsAnnotation } from './read/source-files.js';
export { decodeText, encodingOf } from './read/text.js';
export { parseTargets, type Target, TARGETS } from './targets.js';
