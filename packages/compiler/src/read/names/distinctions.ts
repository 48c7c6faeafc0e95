import { oncePerInput } from '../../basics/once.js';
import { containsType, type DataType, type UnionCase } from '../../model/native-type.js';
import { pascalCase } from '../../model/words.js';

/** No name gets more words than this from what a type holds. */
const MOST_WORDS = 4;

/** Endings for the name of a type that others want too, which say what sets it apart: `WithSquareAndPiece`. */
export function distinctions(type: DataType, rivals: readonly DataType[]): string[] {
  const others = rivals.filter((it) => it !== type).map(traitsOf);
  const own = traitsOf(type).filter(
    ({ exact }) => !others.length || !others.every((it) => it.some((trait) => trait.exact === exact)),
  );
  if (!own.length) return [];
  const [start, joint] = type.kind === 'struct' ? ['With', 'And'] : ['', 'Or'];
  return (['word', 'exact'] as const).map(
    (key) =>
      start +
      own
        .slice(0, MOST_WORDS)
        .map((it) => it[key])
        .join(joint),
  );
}

/** `StringOrNumber`, for a short union of what has names already. */
export function spelledOut(type: DataType): string | undefined {
  if (type.kind !== 'union' || type.cases.length > 3 || type.cases.length < 2) return undefined;
  const isPlain = (it: UnionCase) =>
    it.kind === 'value' &&
    !containsType(it.type, ({ kind }) => ['data', 'object', 'function', 'parameter'].includes(kind));
  const name = type.cases.map((it) => pascalCase(it.name)).join('Or');
  return type.cases.every(isPlain) && name.length <= 40 ? name : undefined;
}

/** Hundreds of types may want one name, and each is compared with all the others. */
const traitsOf = oncePerInput((type: DataType): { word: string; exact: string }[] => {
  const same = (word: string) => ({ word, exact: word });
  if (type.kind !== 'struct') return type.cases.map(({ name }) => same(pascalCase(name)));
  return [
    ...type.constants.map(({ name, value }) =>
      same(
        typeof value === 'string'
          ? pascalCase(value)
          : `${value === false ? 'Not' : value === null ? 'No' : ''}${pascalCase(name)}`,
      ),
    ),
    ...type.fields.map(({ name, type: { kind } }) => ({
      word: pascalCase(name),
      exact: (kind === 'optional' ? 'Optional' : '') + pascalCase(name),
    })),
  ];
});
