export { Code, type Diagnostic, DiagnosticError, error, warning } from './diagnostics/diagnostic.js';
export { formatDiagnostics } from './diagnostics/format.js';
export { readApiFile } from './diff/api-file.js';
export type { Change } from './diff/change.js';
export { type ApiDiff, diffApis } from './diff/diff.js';
export { formatDiff } from './diff/format.js';
export {
  type Dependency,
  dependenciesOf,
  DESKTOP_ENGINE_FOLDER,
  DESKTOP_ICU_FOLDER,
  DESKTOP_SQLITE_FOLDER,
  ENGINE,
  ICU,
  MAVEN_REPOSITORIES,
  type Needs,
  SQLITE,
  STDLIB,
} from './emit/kotlin/dependencies.js';
export { buildFor, type BuildOptions, type BuildResult, type BuiltBundle } from './pipeline/build-for.js';
export { readApi } from './pipeline/reading.js';
export { generate, type GenerateResult } from './pipeline/generate.js';
export { sha256Of } from './wire/release.js';
export { withLock } from './write/lock.js';
export { isInside, realPath } from './basics/paths.js';
export { sourceMapFiles } from './emit/source-map-files.js';
export { mavenCoordinatesOf } from './emit/kotlin/names.js';
export { defaultNameOf } from './project/source-module.js';
export { Cache } from './pipeline/cache.js';
export { hashOf, hasHeader, readManifest } from './project/manifest.js';
export type { Api } from './model/api.js';
export { type EditionNumber, editionOf, EDITIONS } from './model/edition.js';
export { type Coverage, hasLost } from './model/coverage.js';
export { defaultGlobalsOf } from './pipeline/default-globals.js';
export { parseDefines } from './pipeline/define-option.js';
export { checkOptions, type GenerateOptions, parseEdition } from './pipeline/options.js';
export * from './annotate/add-annotations.js';
export { isTestFile, mentionsAnnotation } from './project/source-files.js';
export { decodeText, encodingOf } from './basics/text.js';
export { parseTargets, type Target, TARGETS } from './pipeline/targets.js';
export { bundledState } from './pipeline/bundled-state.js';
export { traceInputs } from './pipeline/trace.js';
export { LINT_EXEMPTION } from './emit/lint-exemption.js';
export type { Round, Watcher } from './pipeline/follow.js';
export { type LiveBuild, type LiveListener, LiveModule } from './pipeline/live.js';
export type { NativeTarget } from './pipeline/targets.js';
export { watch } from './pipeline/watch.js';
export type { WireFinding } from './wire/finding.js';
export { WIRE_FILE, type WireRecord } from './wire/record.js';
export { parseWire, readWireFile } from './wire/record-file.js';
