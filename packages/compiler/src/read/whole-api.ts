import type { ts } from 'ts-morph';
import { Code, type Diagnostic, DiagnosticError, error, hasErrors } from '../diagnostics/diagnostic.js';
import { type Api, FORMAT_VERSION } from '../model/api.js';
import type { EditionNumber } from '../model/edition.js';
import type { Side } from '../model/loss.js';
import { compareText } from '../model/words.js';
import { isAnnotatedInPlace } from './annotations/declarations.js';
import type { Context } from './context.js';
import type { Edition } from './editions/edition.js';
import { EDITION_RULES } from './editions/index.js';
import type { ErrorClass } from './members/error-types.js';
import { kinshipOf } from './members/kinship.js';
import type { Reader } from './members/reader.js';
import { allSupertypes } from './members/supertypes.js';
import { readFunctions, readReached, type ReadWrapper, readWrapper } from './members/wrappers.js';
import type { Reference } from './native/found/references.js';
import { reportFindings } from './native/losses.js';
import type { Draft } from './settle/facts.js';
import { checkSyntax } from './source-problems.js';
import type { OwnMember } from './surprises/heavy-members.js';
import { isClassInstance } from './types/type-facts.js';

export interface Reading {
  readonly draft: Draft;
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics that concern only TypeScript's wrappers, or only the native ones. */
  readonly sideDiagnostics: Readonly<Record<Side, readonly Diagnostic[]>>;
  /** For each name that an annotation gives, that annotation. */
  readonly declaredIn: ReadonlyMap<string, ts.Node>;
  /** Where each data type, error class and reached wrapper of the draft was found. */
  readonly typeNodes: ReadonlyMap<string, ts.Node>;
  /** What the user has declared under an annotation. It is empty if the API reaches no other objects. */
  readonly ownMembers: readonly OwnMember[];
  /** Whether each file's part of the API can be read again alone after an edit. See `patchApi`. */
  readonly isLocal: boolean;
}

/** Each reading may find stores that only the actions of the last one's stores lead to. */
const MOST_REREADINGS = 3;

/** What the user chooses for the whole API. */
export interface Heading {
  readonly name: string;
  readonly edition: EditionNumber;
  /** The entries of the option `integers`. */
  readonly integers?: readonly string[] | undefined;
}

/** @param stores For each earlier reading that found a store too late, all the stores that it found. */
export function readApi(context: Context, heading: Heading, stores: readonly ReadonlySet<ts.Type>[] = []): Reading {
  const { name, edition } = heading;
  const { report, nativeReport, tsReport, module } = context;
  checkSyntax(context);
  if (hasErrors(report.diagnostics)) throw new DiagnosticError(...report.diagnostics);

  const reader = EDITION_RULES[edition].createReader(context, stores.at(-1) ?? []);
  const { declarations, native } = reader;
  if (!context.only && !declarations.types.length && !declarations.functions.length && !hasErrors(report.diagnostics)) {
    const message = `Nothing in this folder is annotated. Put @ToNativeClass in the doc comment of an exported class, or @ToNativeFunction in that of an exported function.`;
    const file = module.entryFiles[0] ?? module.files[0] ?? module.root;
    report.add(error(Code.NoAnnotations, message, { file, line: 1, column: 1 }));
  }

  const functions = readFunctions(reader);
  const { wrappers, reached } = readWrappers(reader, EDITION_RULES[edition]);
  if (native.states.cameLate && stores.length < MOST_REREADINGS)
    return readApi(context.forgetReports(), heading, [...stores, native.states.stores]);

  const taken = [
    ...declarations.names.keys(),
    ...wrappers.flatMap(({ wrapper }) => [wrapper.id, wrapper.wrapperInterface?.name ?? wrapper.id]),
  ];
  const classes = reader.errors.classes();
  const named = EDITION_RULES[edition].nameDraft(reader, classes, reached, taken);
  const { types, references } = named;
  const errors = reader.errors.named(classes, named.errors);
  for (const { entry } of types) reportFindings(context, entry.findings);

  const byName = (a: { name: string }, b: { name: string }) => compareText(a.name, b.name);
  const api: Api = {
    formatVersion: FORMAT_VERSION,
    edition: edition === 1 ? undefined : edition,
    name,
    wrappers: wrappers.map(({ wrapper }) => wrapper),
    functions: functions.sort(byName),
    scopeProviders: [...declarations.scopeProviders].sort(byName),
    types: types.map(({ type }) => type).sort(byName),
    errors: errors.sort(byName),
  };
  const kinship = new Map(wrappers.map((it) => [it.wrapper.id, kinshipOf(reader, it)]));
  const hasAnnotatedBase = ({ type }: ReadWrapper) =>
    allSupertypes(context.checker, type).some((it) => reader.annotations.of('ToNativeClass', it.getSymbol()));
  const hasErrorBase = ({ symbol }: ErrorClass) =>
    allSupertypes(context.checker, context.checker.getDeclaredTypeOfSymbol(symbol)).some(isClassInstance);
  const errorNodes = [...named.errors].flatMap(([{ valueDeclaration: node }, it]) =>
    node ? [[it, node] as const] : [],
  );
  return {
    draft: {
      api,
      types: new Map(types.map(({ type, facts }) => [type.name, facts])),
      references,
      kinship,
    },
    diagnostics: report.diagnostics,
    sideDiagnostics: { native: nativeReport.diagnostics, ts: tsReport.diagnostics },
    declaredIn: declarations.names,
    typeNodes: new Map([
      ...types.map(({ type, entry }) => [type.name, entry.node] as const),
      ...errorNodes,
      ...reached.map(({ id, node }) => [id, node] as const),
    ]),
    ownMembers: reached.length ? ownMembersOf(reader, wrappers) : [],
    isLocal:
      !context.looksPastImports &&
      !reached.length &&
      !native.names.payloads.size &&
      !functions.some((it) => it.keyOf) &&
      !classes.some((it) => it.onlyData || hasErrorBase(it)) &&
      !nativeReport.size &&
      [...declarations.types, ...declarations.functions].every(isAnnotatedInPlace) &&
      named.areLocal &&
      types.every(({ entry }) => !isClassInstance(entry.type)) &&
      !wrappers.some(hasAnnotatedBase),
  };
}

function ownMembersOf({ context, declarations }: Reader, wrappers: readonly ReadWrapper[]): OwnMember[] {
  const members = wrappers.flatMap(({ wrapper: { id: owner, origin }, type }) =>
    (origin ? type.getProperties() : []).flatMap(({ name, declarations: [node] = [] }) =>
      node && context.isUserCode(node) ? { title: `${origin?.name}.${name}`, node, owner, name } : [],
    ),
  );
  return [...members, ...declarations.functions.map((it) => ({ title: it.name, node: it.node, name: it.wrapperName }))];
}

/** Reads wrappers until none leads to a new one. Annotated types come first, and then the objects that they reach. */
function readWrappers(reader: Reader, edition: Edition): { wrappers: ReadWrapper[]; reached: Reference[] } {
  const { declarations, native } = reader;
  const wrappers: ReadWrapper[] = [];
  const reached: Reference[] = [];
  const { usedObjects } = native.dataTypes;
  const ids = usedObjects.values();
  for (let plain = 0, seen = 0; ;) {
    const annotated = declarations.types[plain];
    const next = annotated ? readWrapper(reader, annotated) : edition.readOtherWrapper?.(reader);
    if (annotated) plain++;
    if (next) {
      wrappers.push(next);
    } else if (seen < usedObjects.size) {
      seen++;
      const reference = native.references.withId(ids.next().value as string);
      if (!reference) continue;
      reached.push(reference);
      wrappers.push(readReached(reader, reference));
    } else if (!reader.errors.readNextOfValues()) {
      return { wrappers, reached };
    }
  }
}
