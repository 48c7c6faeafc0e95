// A random API as a tree, which can be written as source in several ways that all mean the same.
import fc from 'fast-check';

const FILES = ['cart', 'search', 'user'];
const FIELDS = ['id', 'value', 'count', 'data', 'error', 'mode', 'items'];
const LITERALS = [
  "'<'",
  "'>'",
  "'price'",
  "'-price'",
  "'low-res'",
  "'low_res'",
  "'A'",
  "'a'",
  "''",
  '1',
  "'1'",
  '-1',
  '1.5',
  '15',
];
const LEAVES = ['string', 'number', 'boolean', 'Date', 'URL', 'Uint8Array', 'unknown[]'];

function diceOf(seed) {
  const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  const below = (count) => rolls.pop() % count;
  const shuffled = (list) =>
    list
      .map((it) => [below(1e6), it])
      .sort((a, b) => a[0] - b[0])
      .map(([, it]) => it);
  return {
    below,
    shuffled,
    pick: (list) => list[below(list.length)],
    some: (list, most) => shuffled(list).slice(0, 1 + below(most)),
  };
}

/** A piece of source is a text, a list of pieces, or `{ anyOrder, joint }` for pieces whose order means nothing. */
const union = (anyOrder) => ['(', { anyOrder, joint: ' | ' }, ')'];

export function randomApi(seed) {
  const dice = diceOf(seed);
  const names = ['Order', 'Line', 'Event', 'Status', 'Reply', 'Tree'];
  const object = (depth, tag = '') => [
    '{ ',
    tag,
    ...dice.some(FIELDS, 3).map((it) => [it, dice.pick([': ', ': ', '?: ']), type(depth - 1), '; ']),
    '}',
  ];
  const tagged = (depth) => union(dice.some(LITERALS.slice(0, 8), 3).map((it) => object(depth, `kind: ${it}; `)));
  const type = (depth) =>
    dice.pick([
      () => dice.pick(LEAVES),
      () => dice.pick([...names, 'Options']),
      () => union(dice.some(LITERALS, 5)),
      () => union(dice.some(['string', 'number', 'boolean', 'string[]', 'null', 'Order'], 3)),
      ...(depth > 0
        ? [
            () => object(depth),
            () => tagged(depth),
            () => union([object(depth), object(depth), dice.pick(['string', 'Line[]', object(1)])]),
            () => ['(', type(depth - 1), ')[]'],
            () => ['Record<string, ', type(depth - 1), '>'],
            () => [
              dice.pick(['Page<', 'Box<', 'Store<']),
              dice.pick(['Order', 'string', 'Line | null', 'Line | undefined', object(1)]),
              '>',
            ],
            () => dice.pick(['Partial<Order>', "Pick<Line, 'name'>", "Order['nested']", 'Session']),
            () => ['((it: ', type(depth - 1), ') => void)'],
            () => union([[object(1), '[]'], [object(1), '[]'], '((id: string) => void)', '((count: number) => void)']),
          ]
        : []),
    ])();
  const method = (name) => {
    const parameters = dice.some(FIELDS, 2).map((it) => [it, ': ', type(2), ', ']);
    const result = dice.pick([type(2), ['Promise<', type(2), '>'], ['AsyncIterable<', type(1), '>']]);
    return [name, '(', parameters, '): ', result];
  };
  const methods = () => dice.some(['find', 'put', 'list', 'run', 'watch'], 4).map(method);
  const defined = (it) => [it, ' { throw 1 }'];
  const body = (anyOrder) => [' {\n', { anyOrder, joint: '\n' }, '\n'];
  const offered = methods();
  const declarations = [
    { name: 'Order', text: ['interface Order { nested: ', object(2), '; other: ', type(2), ' }'] },
    { name: 'Line', text: ['interface Line { name: string; order?: Order; more: ', type(2), ' }'] },
    { name: 'Event', text: ['type Event = ', tagged(2)] },
    { name: 'Status', text: ['type Status = ', union([...dice.some(LITERALS, 6), "'done'", "'open'"])] },
    {
      name: 'Reply',
      text: ['type Reply = ', union(['{ data: Order; error: null }', '{ data: null; error: string }', object(1)])],
    },
    { name: 'Tree', text: 'interface Tree { children: Tree[]; label: string | number }' },
    { name: 'Page', text: ['interface Page<T> { rows: T[]; extra: ', object(0), ' }'] },
    {
      name: 'Store',
      text: 'interface Store<T> { getState: () => { current: T; reset(): void }; subscribe: (listener: () => void) => () => void }',
    },
    { name: 'Session', text: ['class Session', body(['private secret = 1;', ...methods().map(defined)]), '}'] },
    { name: 'Box', tag: 'ToNativeClass', text: 'class Box<T> { declare value: T; peek(): { item: T } { throw 1 } }' },
    { name: 'Service', tag: 'ToNativeInterface', text: ['interface Service', body(offered), '}'], file: 'cart' },
    {
      name: 'Real',
      tag: 'ToNativeClass',
      grows: true,
      text: ['class Real implements Service', body(offered.map(defined))],
      file: 'cart',
    },
    ...['Shop', 'Admin'].map((name) => ({
      name,
      tag: 'ToNativeClass',
      grows: true,
      text: [`class ${name}`, body(methods().map(defined))],
    })),
    { name: 'start', tag: 'ToNativeFunction', text: ['function ', defined(method('start'))] },
  ];
  return declarations.map((it) => ({ file: dice.pick(FILES), ...it }));
}

/** Its types are new, or have names already. Its own name sorts first, and it comes first in its class. */
const ADDED =
  'aaa(url?: URL, order?: Order, id?: string | number, fresh?: { zebra: string }): Box<boolean[]> { throw 1 }';

export function sourceOf(declarations, { shuffle, tagExports = false, addMembers = false }) {
  const inOrder = shuffle === undefined ? (list) => list : diceOf(shuffle).shuffled;
  const write = (piece) => {
    if (typeof piece === 'string') return piece;
    return Array.isArray(piece) ? piece.map(write).join('') : inOrder(piece.anyOrder).map(write).join(piece.joint);
  };
  const declare = ({ tag, text, grows }) => {
    const whole = grows ? `${write(text).replace(' {\n', addMembers ? ` {\n${ADDED}\n` : ' {\n')}}` : write(text);
    return `${tag && !tagExports ? `/** @${tag} */\n` : ''}export ${whole}`;
  };
  const files = FILES.map((file) => {
    const imports = declarations
      .filter((it) => it.file !== file)
      .map((it) => `import { ${it.name} } from './${it.file}.js';`);
    // Each file has a type of this name.
    const own = [
      ...declarations.filter((it) => it.file === file).map(declare),
      `interface Options { ${file}: string }`,
    ];
    return [`lib/${file}.ts`, [...inOrder(imports), ...inOrder(own), 'export {};'].join('\n')];
  });
  const exports = declarations.map(
    ({ name, file, tag }) => `${tag && tagExports ? `/** @${tag} */\n` : ''}export { ${name} } from './${file}.js';`,
  );
  return Object.fromEntries([...files, ['lib/index.ts', inOrder(exports).join('\n')]]);
}
