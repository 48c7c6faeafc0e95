import { type Diagnostic, DiagnosticError, hasErrors, strictly } from '../diagnostics/diagnostic.js';
import { conventionsOf } from '../lower/bind.js';
import type { Api } from '../model/api.js';
import type { Side } from '../model/loss.js';
import { withOpenEnums } from '../model/open-enums.js';
import { describeModule, type SourceModule } from '../project/source-module.js';
import { type ReadModule, readModule } from '../read/incremental.js';
import { Cache } from './cache.js';
import { type CheckedOptions, checkOptions, type GenerateOptions } from './options.js';

/** A module whose API has been read. Any number of bundles, and the bindings, can be made from it. */
export interface Source {
  readonly options: CheckedOptions;
  readonly module: SourceModule;
  readonly reading: ReadModule;
  readonly api: Api;
  readonly sides: readonly Side[];
  /** Those of the reading, for the targets. With the option `strict`, some may be errors. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The first step of a generation or a build. @throws DiagnosticError if there is no API to go on with. */
export function readSource(options: CheckedOptions, cache: Cache): Source {
  const { sourceDir, outDir, name, edition, openEnums = false, integers, targets } = options;
  const module = describeModule(sourceDir, outDir);
  const heading = { name: name ?? module.defaultName, edition, integers };
  const reading = readModule(module, heading, cache.sources, cache.reading);
  const api = withOpenEnums(reading.api, openEnums, conventionsOf(reading.api).opensUnions);
  const { diagnostics: general, sideDiagnostics } = reading;
  const sides = [...new Set(targets.map((target) => (target === 'ts' ? target : 'native')))];
  // After an error, an entry may match nothing only because its type could not be read.
  const optionWarnings = hasErrors(general) ? [] : reading.optionWarnings;
  const found = [...general, ...optionWarnings, ...sides.flatMap((side) => sideDiagnostics[side])];
  const diagnostics = options.strict ? found.map(strictly) : found;
  if (hasErrors(general)) throw new DiagnosticError(...diagnostics);
  cache.reading = reading;
  return { options, module, reading, api, sides, diagnostics };
}

/** What a generation would write to api.json. Nothing is bundled or written. @throws DiagnosticError */
export function readApi(options: GenerateOptions): Api {
  return readSource({ ...checkOptions(options), targets: [], strict: false }, new Cache()).api;
}
