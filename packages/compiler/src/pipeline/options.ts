import { isInside, realPath } from '../basics/paths.js';
import { noteLook } from '../basics/reads.js';
import type { Defines } from '../bundle/defines.js';
import { Code, DiagnosticError, error } from '../diagnostics/diagnostic.js';
import { type EditionNumber, EDITIONS } from '../model/edition.js';
import { integerEntryProblem } from '../model/integers.js';
import { parseDefines } from './define-option.js';
import { parseTargets, type Target } from './targets.js';

export interface GenerateOptions {
  /** The folder of the annotated module. */
  readonly sourceDir: string;
  readonly outDir: string;
  /** `ts` by default. */
  readonly targets?: readonly string[] | undefined;
  /** The rules for names and forms: 1, which is the default, or 2. It may be text, as a shell gives it. */
  readonly edition?: number | string | undefined;
  /** The name of the native packages. By default it comes from the module's package or folder. */
  readonly name?: string | undefined;
  readonly kotlinPackage?: string | undefined;
  /** Whatever a wrapper would lose is an error. From edition 2 on, so is a name that nothing will define. */
  readonly strict?: boolean | undefined;
  /** Each native enum has a case for a value that it does not know. */
  readonly openEnums?: boolean | undefined;
  /** The numbers that are integers in Swift and Kotlin, as `Order.quantity`, `*.cents` or `Shop.add.quantity`. */
  readonly integers?: readonly string[] | undefined;
  /** Swift's cases `object`, `object2` and so on take their new names, although patterns with the old then break. */
  readonly renameCases?: boolean | undefined;
  /** Puts the Swift package into `swift/<name>`, since SwiftPM knows a local package by its folder's name. */
  readonly namedSwiftFolder?: boolean | undefined;
  /** The oldest iOS that the Swift package runs on, such as `16.4`. 15 by default. */
  readonly minIos?: string | undefined;
  /** False leaves the bundle of the native packages readable. */
  readonly minify?: boolean | undefined;
  /** Names that the bundle of the native packages has fixed, each with JSON or another name, as in esbuild. */
  readonly define?: Readonly<Record<string, unknown>> | undefined;
  /** Writes nothing, and fails if the output is not up to date. */
  readonly check?: boolean | undefined;
  /** Hears of each slow step before it begins. */
  readonly onProgress?: ((step: string) => void) | undefined;
}

export interface CheckedOptions extends GenerateOptions {
  readonly targets: readonly Target[];
  readonly edition: EditionNumber;
  readonly define: Defines;
}

export function checkOptions(options: GenerateOptions): CheckedOptions {
  const { name, kotlinPackage, minIos, integers = [] } = options;
  noteLook(options.sourceDir);
  const sourceDir = realPath(options.sourceDir);
  const outDir = realPath(options.outDir);
  const problems = [
    name !== undefined &&
      !/^[A-Za-z]\w*$/.test(name) &&
      `${JSON.stringify(name)} cannot name a package. Use ASCII letters, digits and _, as in Shop.`,
    kotlinPackage !== undefined &&
      !/^[A-Za-z]\w*(\.[A-Za-z]\w*)*$/.test(kotlinPackage) &&
      `${JSON.stringify(kotlinPackage)} is not a Kotlin package. Join ASCII names with dots, as in com.shop.`,
    minIos !== undefined &&
      !(/^\d\d(\.\d+)?$/.test(minIos) && parseInt(minIos) >= 15) &&
      `${JSON.stringify(minIos)} cannot be the oldest iOS. Give a version from 15 on, as in 16.4.`,
    ...(Array.isArray(integers)
      ? integers.flatMap((it) => integerEntryProblem(it) ?? [])
      : ['Give integers as a list.']),
    isInside(outDir, sourceDir) && `The output folder ${outDir} holds the source. Choose a folder of its own.`,
  ].filter((problem) => problem !== false);
  if (problems.length) throw new DiagnosticError(...problems.map((problem) => error(Code.BadOption, problem)));
  const edition = parseEdition(options.edition ?? 1);
  const renameCases = edition > 1 || options.renameCases;
  const [targets, define] = [parseTargets(options.targets ?? ['ts']), parseDefines(options.define ?? {})];
  return { ...options, sourceDir, outDir, edition, renameCases, targets, define };
}

/** The edition that a user has named, as a number or as text. @throws DiagnosticError */
export function parseEdition(given: unknown): EditionNumber {
  const edition = EDITIONS.find((it) => given === it || given === String(it));
  if (edition) return edition;
  const message = `There is no edition ${JSON.stringify(given)}. Choose ${EDITIONS.join(' or ')}.`;
  throw new DiagnosticError(error(Code.BadOption, message));
}
