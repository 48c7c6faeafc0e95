import { groupBy } from '../../basics/group-by.js';
import { byLength } from './award.js';
import { type Hint, joined, rankOf, spell, type TypeName } from './hint.js';
import { shortened } from './length.js';

/**
 * Names each type that is named after its places. The place nearest to something that has a name of its own wins, and
 * among those the shortest name, so the order in which the places were met does not matter.
 * @returns For a name, that of its best place and then those of its others.
 */
export function spellPlaces(names: readonly TypeName[]): (name: TypeName) => readonly string[] {
  const best = new Map<TypeName, string>();
  const textOf = (hint: Hint) =>
    shortened(spell(hint) ?? (best.get(hint.start as TypeName) ?? '') + joined(hint.words));
  const uses = names.flatMap((name) => (name.homes?.length ? name.homes : name.places).map((hint) => ({ name, hint })));
  const within = groupBy(uses, ({ hint }) => (spell(hint) === undefined ? hint.start : ''));
  for (let level = within.get('') ?? []; level.length;) {
    const reached = groupBy(
      level.filter(({ name }) => !best.has(name)),
      ({ name }) => name,
    );
    for (const [name, found] of reached) {
      const [first] = found
        .map(({ hint }) => ({ rank: rankOf(hint), text: textOf(hint) }))
        .sort((a, b) => a.rank - b.rank || byLength(a.text, b.text));
      best.set(name, first?.text ?? '');
    }
    level = [...reached.keys()].flatMap((name) => within.get(name) ?? []);
  }
  return (name) => [...new Set([best.get(name) ?? 'Value', ...name.places.map(textOf).sort(byLength)])];
}
