import { dirname, join } from 'node:path';
import { ts } from 'ts-morph';
import { ancestors, toPosix } from '../basics/paths.js';
import { exists } from '../basics/reads.js';
import { readText } from '../basics/text.js';
import { Code, DiagnosticError } from '../diagnostics/diagnostic.js';
import { fileSystem } from './file-system.js';
import { fromTypeScript } from './locations.js';

const CONFIG_NAMES = ['tsconfig.lib.json', 'tsconfig.json', 'tsconfig.base.json'];

/** TypeScript's complaints about settings that do not bear on reading: no inputs, and options it does not know. */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

export interface Settings {
  readonly options: ts.CompilerOptions;
  /** The folder that `paths` are relative to, and in which they hold. */
  readonly pathsBase: string;
}

/** The tsconfig that governs a folder. */
export function readSettings(folder: string): Settings {
  const path = ancestors(folder)
    .flatMap((ancestor) => CONFIG_NAMES.map((name) => toPosix(join(ancestor, name))))
    .find(exists);
  if (!path) return { options: {}, pathsBase: folder };

  const host: ts.ParseConfigHost = { ...fileSystem(folder), useCaseSensitiveFileNames: true, readDirectory: () => [] };
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    ts.readJsonConfigFile(path, readText),
    host,
    dirname(path),
    {},
    path,
  );
  const problems = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !HARMLESS.has(code));
  if (problems.length) {
    throw new DiagnosticError(...problems.map((it) => fromTypeScript(Code.BadSettings, it, 'Mend the tsconfig.')));
  }
  const { baseUrl, pathsBasePath } = parsed.options;
  return {
    options: parsed.options,
    pathsBase: baseUrl ?? (typeof pathsBasePath === 'string' ? pathsBasePath : folder),
  };
}

/** A JSON object from a file that may have comments and trailing commas; undefined if there is no such file. */
export function readJsonObject(path: string): Readonly<Record<string, unknown>> | undefined {
  const text = readText(path);
  if (text === undefined) return undefined;
  const { config, error } = ts.parseConfigFileTextToJson(toPosix(path), text) as {
    config: Record<string, unknown>;
    error?: ts.Diagnostic;
  };
  if (error) throw new DiagnosticError(fromTypeScript(Code.BadSettings, error, 'Mend the JSON.'));
  return config;
}

/** Whether class fields are the language's own, rather than assignments in the constructor. */
export function definesClassFields({ options: { useDefineForClassFields, target } }: Settings): boolean {
  return useDefineForClassFields ?? (target === undefined || target >= ts.ScriptTarget.ES2022);
}
