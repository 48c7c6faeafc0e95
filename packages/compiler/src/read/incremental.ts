import { isInNodeModules } from '../basics/paths.js';
import { Code, type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { editionOf } from '../model/edition.js';
import { patchApi } from '../model/patch.js';
import { affectedFiles } from '../project/affected-files.js';
import { locationOf } from '../project/locations.js';
import { type LoadedProgram, loadProgram, type SourceCache, type WebLibrary } from '../project/program.js';
import type { SourceModule } from '../project/source-module.js';
import { guardingDepth } from '../project/too-deep.js';
import { Context } from './context.js';
import { EDITION_RULES } from './editions/index.js';
import { withoutReplacedStores } from './members/replaced-stores.js';
import type { Settled } from './settle/assemble.js';
import { withIntegers } from './settle/integers.js';
import { withoutUncallables } from './settle/uncallable.js';
import { checkHeavyMembers } from './surprises/heavy-members.js';
import { withVaryingDefaults } from './surprises/varying-defaults.js';
import { type Heading, readApi, type Reading } from './whole-api.js';

export interface ReadModule extends Reading, LoadedProgram, Settled {
  readonly context: Context;
  readonly web: WebLibrary;
  /** One for each entry of the option `integers` that does nothing. */
  readonly optionWarnings: readonly Diagnostic[];
}

/**
 * Loads a module and reads its API. The DOM's declarations are loaded only if the API cannot do without them.
 * @param last An earlier reading without errors. What the changes since then cannot have touched is taken from it.
 */
export function readModule(module: SourceModule, heading: Heading, cache: SourceCache, last?: ReadModule): ReadModule {
  const readWith = (web: WebLibrary) => {
    const loaded = loadProgram(module, cache, web);
    const isSame = last?.web === web && last.api.name === heading.name && editionOf(last.api) === heading.edition;
    const patched = isSame ? readChanges(module, heading, loaded, last) : undefined;
    const context = new Context(module, loaded.program);
    return { ...(patched ?? readApi(context, heading)), ...loaded, context, web };
  };
  const guarded = (web: WebLibrary) =>
    guardingDepth(
      () => cache.values(),
      () => readWith(web),
    );
  const first = guarded(last?.web ?? 'webworker');
  const lacksNames =
    first.context.lacksLibraryNames || first.diagnostics.some(({ code }) => code === Code.UnresolvedType);
  const reading = first.web !== 'dom' && lacksNames ? guarded('dom') : first;
  const { api: settled, draftNames, optionWarnings } = settle(reading, heading);
  // A parameter that is left out has been reported, so an API without a report has none.
  const api = reading.sideDiagnostics.native.length ? withoutUncallables(settled) : settled;
  const native = [...reading.sideDiagnostics.native, ...checkHeavyMembers(api, reading.ownMembers)];
  const sideDiagnostics = { ...reading.sideDiagnostics, native };
  const checked = withoutReplacedStores(reading.context, withVaryingDefaults(reading.context, api));
  return { ...reading, api: checked, draftNames, optionWarnings, sideDiagnostics };
}

function settle({ draft, declaredIn }: Reading, { edition, integers = [] }: Heading) {
  const settleWith = (finalNames?: ReadonlyMap<string, string>) => {
    const { draft: marked, idle } = withIntegers(draft, integers, finalNames);
    return { ...EDITION_RULES[edition].settle(marked), idle };
  };
  const first = settleWith();
  // An entry may use a name that its type gets only by being settled.
  const { idle, ...settled } = first.idle.length
    ? settleWith(new Map([...first.draftNames].map(([final, drafted]) => [drafted, final])))
    : first;
  const optionWarnings = idle.map(({ entry, why, annotated }) => {
    const node = declaredIn.get(annotated ?? '');
    const message = `The entry ${entry} of integers matches ${why} in the API, so it makes no integer. Correct it, or remove it.`;
    return warning(Code.BadOption, message, node && locationOf(node));
  });
  return { ...settled, optionWarnings };
}

/** Reads only the files that an edit affects. Gives undefined wherever a whole reading might come out differently. */
function readChanges(
  module: SourceModule,
  heading: Heading,
  loaded: LoadedProgram,
  last: ReadModule,
): Reading | undefined {
  const settingsOf = ({ settings, entries, entryFiles, files }: SourceModule) =>
    JSON.stringify([settings, [...entries], entryFiles, files]);
  const isComparable = last.isLocal && settingsOf(module) === settingsOf(last.context.module);
  const affected = isComparable ? affectedFiles(last, loaded) : undefined;
  const all = ({ diagnostics, sideDiagnostics }: Reading) => [...diagnostics, ...sideDiagnostics.ts];
  const mayBeStale = ({ location }: Diagnostic) =>
    !location || affected?.has(location.file) || isInNodeModules(location.file);
  if (!affected || all(last).some(mayBeStale)) return undefined;

  const { draft } = last;
  const part = readApi(new Context(module, loaded.program, affected), heading);
  if (!part.isLocal || all(part).length) return undefined;
  const stale = [...last.declaredIn].flatMap(([name, node]) =>
    affected.has(node.getSourceFile().fileName) ? name : [],
  );
  const api = patchApi(draft.api, stale, part.draft.api);
  return (
    api && {
      ...last,
      draft: {
        ...draft,
        api,
        types: new Map([...draft.types, ...part.draft.types]),
        kinship: new Map([...draft.kinship, ...part.draft.kinship]),
      },
      declaredIn: new Map([...last.declaredIn, ...part.declaredIn]),
      typeNodes: new Map([...last.typeNodes, ...part.typeNodes]),
    }
  );
}
