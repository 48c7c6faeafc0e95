import { Code, type Diagnostic, DiagnosticError, error, hasErrors } from '../diagnostics/diagnostic.js';
import { type Api, FORMAT_VERSION, type Wrapper } from '../model/api.js';
import { valueParameters } from '../model/overloads.js';
import { compareText } from '../model/words.js';
import type { Context } from './context.js';
import { createReader } from './parts.js';
import { checkSyntax } from './source-problems.js';
import { readFunction, readSpecialisation, readWrapper } from './members/wrappers.js';

export interface Reading {
  readonly api: Api;
  readonly diagnostics: readonly Diagnostic[];
  /** What stands in the way of native targets alone. */
  readonly nativeDiagnostics: readonly Diagnostic[];
  /** The file of each annotation, by the name that it gives. */
  readonly declaredIn: ReadonlyMap<string, string>;
}

export function readApi(context: Context, name: string): Reading {
  const { report, nativeReport, module } = context;
  checkSyntax(context);
  if (hasErrors(report.diagnostics)) throw new DiagnosticError(...report.diagnostics);

  const reader = createReader(context);
  const { declarations, native } = reader;
  if (!context.only && !declarations.types.length && !declarations.functions.length && !hasErrors(report.diagnostics)) {
    const message = `Nothing in this folder is annotated. Put @ToNativeClass() from '@koru/runtime' on an exported class, or the doc tag @ToNativeFunction on an exported function.`;
    report.add(
      error(Code.NoAnnotations, message, {
        file: module.entryFiles[0] ?? module.files[0] ?? module.root,
        line: 1,
        column: 1,
      }),
    );
  }

  const functions = declarations.functions.map((it) => readFunction(reader, it));
  const wrappers: Wrapper[] = [];
  // Reading one wrapper may bring more of either kind to light.
  for (let plain = 0, specialised = 0; ;) {
    const annotated = declarations.types[plain];
    const specialisation = native.specialisations.all[specialised];
    if (annotated) wrappers.push(readWrapper(reader, annotated));
    else if (specialisation) wrappers.push(readSpecialisation(reader, specialisation));
    else break;
    if (annotated) plain++;
    else specialised++;
  }

  const errors = reader.errors.all;
  const { declaredIn } = declarations;
  const taken = [
    ...declaredIn.keys(),
    ...wrappers.flatMap((it) => [it.id, it.wrapperInterface?.name ?? it.id]),
    ...errors.map((it) => it.name),
  ];
  const signatures = [
    ...wrappers.flatMap((it) => it.constructors),
    ...[...wrappers.flatMap((it) => it.members), ...functions].flatMap((it) => it.signatures),
  ];
  const roots = [
    ...signatures.flatMap((it) => [...valueParameters(it), it.result].flatMap(({ type }) => type.native ?? [])),
    ...errors.flatMap((it) => it.fields.map(({ type }) => type)),
  ];
  const byName = (a: { name: string }, b: { name: string }) => compareText(a.name, b.name);
  const api: Api = {
    formatVersion: FORMAT_VERSION,
    name,
    wrappers: wrappers.sort((a, b) => compareText(a.id, b.id)),
    functions: functions.sort(byName),
    scopeProviders: [...declarations.scopeProviders].sort(byName),
    types: native.dataTypes.finish(roots, taken).sort(byName),
    errors: errors.sort(byName),
  };
  return { api, diagnostics: report.diagnostics, nativeDiagnostics: nativeReport.diagnostics, declaredIn };
}
