import { emitKotlin } from '../../src/emit/kotlin/index.js';
import { emitSwift } from '../../src/emit/swift/index.js';

const to = (name, ...typeArguments) => ({ kind: 'data', name, typeArguments });
const optional = (of) => ({ kind: 'optional', of, nil: 'undefined' });

function struct(name, types, typeParameters = []) {
  const fields = Object.entries(types).map(([name, type]) => ({ name, sourceName: name, type }));
  return { kind: 'struct', name, typeParameters, constants: [], fields };
}

/** Gives the text that a language declares for each of the types, where a function gives `root`. */
function emit(emitter, types, root, edition?) {
  const result = { kind: 'value', type: { native: root } };
  const signatures = [{ typeParameters: [], parameters: [], result, throws: [] }];
  const functions = [{ name: 'root', sourceExport: { file: 'index.ts', exportName: 'root' }, signatures }];
  const api = {
    formatVersion: 1,
    edition,
    name: 'Lib',
    wrappers: [],
    functions,
    scopeProviders: [],
    types,
    errors: [],
  };
  const complete = emitter({ api, minIos: '15', onKept() {}, onClash() {} });
  const files = complete({ bundle: '', release: '', reloader: '', wire: '', sourceMap: () => '' });
  const swift = files
    .filter(({ path }) => /\/Lib\/Types\d*\.swift$/.test(path))
    .flatMap(({ content }) => content.split(/^(?=public )/m));
  return (name) =>
    swift.length
      ? swift.find((it) => RegExp(`^public [a-z ]+ ${name}\\b`).test(it))
      : files.find(({ path }) => path.endsWith(`/${name}.kt`)).content;
}

describe('a connected schema of 2,000 types', () => {
  const COUNT = 1000;
  const types = Array.from({ length: COUNT }, (_, index) => {
    const other = (step) => to(`Node${(index * step + 1) % COUNT}`);
    const cases = [3, 5].map((step) => ({ kind: 'value', name: `by${step}`, type: other(step) }));
    const last = index === COUNT - 1 ? { run: { kind: 'void' } } : { next: other(1) };
    return [
      struct(`Node${index}`, {
        ...last,
        back: optional(other(7)),
        all: { kind: 'array', of: other(11) },
        either: optional(to(`Either${index}`)),
      }),
      { kind: 'union', name: `Either${index}`, typeParameters: [], cases },
    ];
  }).flat();
  types.push(struct('Apart', { text: { kind: 'string' } }));

  it('breaks each circle of values in Swift, and is not Codable if one distant type is not', () => {
    const textOf = emit(emitSwift, types, to('Node0'));
    expect(textOf('Node0')).toContain('@KoruIndirect public var next: Node1');
    expect(textOf('Node0')).toContain('\n  public var all: [Node1]');
    expect(textOf('Either500')).toMatch(/^public indirect enum/);
    expect(textOf('Node0')).not.toContain('Codable');
    expect(textOf('Apart')).toContain('Codable');
  });

  it('is not Serializable in Kotlin if one distant type is not', () => {
    const textOf = emit(emitKotlin, types, to('Node0'));
    expect(textOf('Node0')).not.toContain('Serializable');
    expect(textOf('Apart')).toContain('Serializable');
  });
});

it('keeps some links of a chain of 10,000 generic structs on the heap, so that no value is huge', () => {
  const item = { kind: 'parameter', name: 'T' };
  const types = Array.from({ length: 10_000 }, (_, index) =>
    struct(`Link${index}`, index ? { item, next: to(`Link${index - 1}`, item) } : { item }, ['T']),
  );
  const textOf = emit(emitSwift, types, to('Link9999', { kind: 'string' }));
  const boxed = Array.from({ length: 100 }, (_, index) => index).filter((it) =>
    /KoruIndirect/.test(textOf(`Link${it}`)),
  );
  // Each link adds 32 bytes, and 2,048 is the most.
  expect(boxed).toEqual([64]);
});

it.each(['Shelf', 'Book'])(
  'counts a value in full in edition 2, though a list leads back to it, starting from %s',
  (root) => {
    const texts = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`text${index}`, { kind: 'string' }]));
    const types = [
      struct('Shelf', { ...texts, books: { kind: 'array', of: to('Book') } }),
      struct('Book', { shelf: to('Shelf'), former: to('Shelf') }),
    ];
    expect(emit(emitSwift, types, to(root), 2)('Book')).toContain('@KoruIndirect public var shelf');
  },
);
