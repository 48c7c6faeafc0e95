import { casesIn, is, kindOf, type Part, type Side } from './side.js';

/** This many paths tell the cases of a union, or the overloads of a member, apart well enough to rank them. */
const MOST_PATHS = 120;

/** What a type holds, as paths from its top, nearest first. The names of data types are not among them. */
function pathsOf(side: Side, roots: readonly Part[]): Set<string> {
  const paths = new Set<string>();
  const pending = roots.map((part, index): [string, Part] => [String(index), part]);
  for (const [path, part] of pending) {
    if (pending.length > 4 * MOST_PATHS && paths.size > MOST_PATHS) break;
    const [shape, choice] = [side.shapeOf(part), side.choiceOf(part)];
    const leaf = is(part, 'literal') || is(part, 'object') || is(part, 'typedError') ? side.text(part) : kindOf(part);
    paths.add(`${path} ${shape || choice ? '' : leaf}`);
    if (paths.size > MOST_PATHS || pending.length > 4 * MOST_PATHS) continue;
    for (const [name, value] of shape?.constants ?? []) paths.add(`${path}.${name} ${JSON.stringify(value)}`);
    for (const [name, type] of shape?.fields ?? []) pending.push([`${path}.${name}`, type]);
    for (const it of choice ? casesIn(choice) : []) pending.push([`${path}|`, it]);
    if (typeof part === 'string') continue;
    if ('of' in part) pending.push([`${path}[]`, part.of]);
    if ('key' in part) pending.push([`${path}[]`, part.value]);
  }
  return paths;
}

/** Something to rank, by its types. Among equals, the one in the same `place` of its list comes first. */
export interface Rival {
  readonly side: Side;
  readonly types: readonly Part[];
  readonly place: number;
}

const known = new WeakMap<Rival, ReadonlySet<string>>();

function distance(a: Rival, b: Rival): number {
  const [left, right] = [a, b].map((it) => {
    if (!known.has(it)) known.set(it, pathsOf(it.side, it.types));
    return known.get(it);
  }) as [ReadonlySet<string>, ReadonlySet<string>];
  let shared = 0;
  for (const path of left) if (right.has(path)) shared++;
  return left.size + right.size - 2 * shared;
}

/** The candidates, with those first that are most like the model. */
export function mostAlikeFirst<T extends Rival>(model: Rival, candidates: readonly T[]): readonly T[] {
  if (candidates.length < 2) return candidates;
  return candidates
    .map((it) => ({ it, far: distance(model, it), moved: Math.abs(it.place - model.place) }))
    .sort((a, b) => a.far - b.far || a.moved - b.moved)
    .map(({ it }) => it);
}
