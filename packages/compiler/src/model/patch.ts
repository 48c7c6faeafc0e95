import type { Api, Wrapper } from './api.js';
import { compareText } from './words.js';

type Part = Api['wrappers' | 'functions' | 'scopeProviders' | 'types' | 'errors'][number];

/**
 * Puts a new reading of some declarations into an API. Undefined unless that is sure to give what reading all would:
 * something may have become unused, or two things may want one name.
 * @param stale The names of those declarations in `api`.
 * @param reading Those declarations now, with all that they mention.
 */
export function patchApi(api: Api, stale: readonly string[], reading: Api): Api | undefined {
  const [old, fresh] = [byName(api), byName(reading)];
  const replaced = new Set(stale);
  for (const name of replaced) {
    const specialisations = api.wrappers.filter(({ specialises }) => specialises === name);
    for (const next of [...mentions(old.get(name)), ...specialisations.map(({ id }) => id)]) replaced.add(next);
  }
  const covered = new Set([...replaced].flatMap((name) => old.get(name) ?? []).flatMap(namesOf));
  if ([...covered].some((name) => !fresh.has(name))) return undefined;
  if ([...fresh.keys()].some((name) => old.has(name) && !covered.has(name))) return undefined;

  const changedTypes = reading.types.filter(
    (it) => old.has(it.name) && JSON.stringify(old.get(it.name)) !== JSON.stringify(it),
  );
  if (changedTypes.length) {
    const kept = new Set(mentions([...old].flatMap(([name, part]) => (fresh.has(name) ? [] : part))));
    if (changedTypes.some(({ name }) => kept.has(name))) return undefined;
  }

  const merge = <T extends Part>(before: readonly T[], after: readonly T[]) =>
    [...before.filter((it) => !fresh.has(nameOf(it))), ...after].sort((a, b) => compareText(nameOf(a), nameOf(b)));
  return {
    ...api,
    wrappers: merge(api.wrappers, reading.wrappers),
    functions: merge(api.functions, reading.functions),
    scopeProviders: merge(api.scopeProviders, reading.scopeProviders),
    types: merge(api.types, reading.types),
    errors: merge(api.errors, reading.errors),
  };
}

function nameOf(part: Part): string {
  return 'id' in part ? part.id : part.name;
}

function namesOf(part: Part): string[] {
  return [nameOf(part), (part as Partial<Wrapper>).wrapperInterface?.name ?? []].flat();
}

function byName({ wrappers, functions, scopeProviders, types, errors }: Api): Map<string, Part> {
  const parts = [...wrappers, ...functions, ...scopeProviders, ...types, ...errors];
  return new Map(parts.flatMap((part) => namesOf(part).map((name) => [name, part] as const)));
}

/** The names that a piece of the model refers to. */
function mentions(value: unknown, found: string[] = []): string[] {
  if (typeof value !== 'object' || !value) return found;
  const {
    kind,
    name,
    id,
    nativeId,
    specialises,
    launchOnScope,
    throws = [],
  } = value as Record<string, unknown> & { throws?: string[] };
  for (const it of [kind === 'data' && name, id, nativeId, specialises, launchOnScope, ...throws])
    if (typeof it === 'string') found.push(it);
  for (const inner of Object.values(value)) mentions(inner, found);
  return found;
}
