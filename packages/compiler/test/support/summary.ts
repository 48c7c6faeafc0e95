/** A native type in a few characters: `Order[]`, `string?`, `(number) => promise<void>`. `?` is undefined, and `!` null. */
export function typeText(type) {
  if (!type) return 'none';
  const list = (types) => types.map(typeText).join(', ');
  switch (type.kind) {
    case 'optional':
      return typeText(type.of) + (type.nil === 'null' ? '!' : '?');
    case 'array':
      return `${typeText(type.of)}[]`;
    case 'data':
      return type.typeArguments.length ? `${type.name}<${list(type.typeArguments)}>` : type.name;
    case 'function':
      return `(${list(type.parameters.filter((it) => it.kind !== 'fixed').map((it) => it.type))}) => ${resultText(type.result.kind, type.result.type)}`;
    case 'map':
    case 'record':
      return `map<${list([type.key, type.value])}>`;
    default:
      return type.of ? `${type.gives ?? type.kind}<${typeText(type.of)}>` : (type.id ?? type.name ?? type.kind);
  }
}

function resultText(kind, type) {
  return kind === 'value' ? typeText(type) : `${kind}<${typeText(type)}>`;
}

function fieldsText({ fields }) {
  return `{${fields.map(({ name, type }) => `${name}: ${typeText(type)}`).join(', ')}}`;
}

function caseText(it) {
  if (it.kind === 'literal') return it.name === it.value ? it.name : `${it.name}=${JSON.stringify(it.value)}`;
  return it.name + (it.kind === 'shape' ? fieldsText(it) : `(${typeText(it.type)})`);
}

/**
 * What native code has of an API, by name: `Shop.find` gives its overloads, and a data type its fields or its cases.
 * An overload that an implementation need not have ends in `late`.
 */
export function summaryOf(api, { sortCases = false } = {}) {
  const overloads = (signatures) =>
    signatures
      .filter(({ only, result }) => only !== 'ts' && result.type.native)
      .map(({ parameters, result, late, throws }) => {
        const list = parameters.flatMap((it) => (it.kind === 'value' ? typeText(it.type.native) : []));
        const more = [...(late ? ['late'] : []), ...throws.map((it) => `throws ${it}`)];
        return [`(${list.join(', ')}) ${resultText(result.kind, result.type.native)}`, ...more].join(' ');
      })
      .join('; ');
  const cases = (type) => (sortCases ? type.cases.map(caseText).sort() : type.cases.map(caseText)).join(' | ');
  const entries = [
    ...api.wrappers.flatMap(({ id, members }) => members.map((it) => [`${id}.${it.name}`, overloads(it.signatures)])),
    ...api.functions.map(({ name, signatures }) => [name, overloads(signatures)]),
    ...api.types.map((it) => [it.name, it.kind === 'struct' ? fieldsText(it) : cases(it)]),
    ...api.errors.map((it) => [it.name, `error${fieldsText(it)}`]),
  ];
  return Object.fromEntries(entries.filter(([, text]) => text));
}
