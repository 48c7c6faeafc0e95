/** The parts of an OpenAPI document that hold types without a name of their own. */
const SECTIONS = ['operations', 'paths', 'webhooks', 'components'];

/** Each shortens a path through those, whose words are joined by spaces, to what a person would say. */
const SHORTENINGS: readonly (readonly [RegExp, string])[] = [
  [/^Components Responses (\S+)/, '$1 Response'],
  [/^Components RequestBodies (\S+)/, '$1 RequestBody'],
  [/^Paths (\S*) (Get|Put|Post|Delete|Options|Head|Patch|Trace)\b/, '$2 $1'],
  [/^(Operations|Webhooks) /, ''],
  [/ Responses 20[01]\b/, ' Response'],
  [/ Responses Default\b/, ' Failure'],
  [/ Responses (\d\S*)/, ' Response $1'],
  [/ (Response(?: \d\S*)?|Failure|RequestBody) Content ApplicationJson\b/, ' $1'],
  [/ Parameters (Query|Path|Header|Cookie)\b/, ' $1'],
];

/**
 * The name of a type that lies at a path within a named one. What an operation answers is `ListProductsResponse`.
 * @param root The name of the outermost type, as it is declared.
 */
export function joinPath(words: readonly string[], root: string): string | undefined {
  if (!SECTIONS.includes(root)) return words.join('');
  // An operation itself is no value. It is only ever a client's type argument, which would say nothing in a name.
  if (words.length <= (root === 'operations' ? 2 : 3)) return undefined;
  return SHORTENINGS.reduce((path, [from, to]) => path.replace(from, to), words.join(' ')).replaceAll(' ', '');
}
