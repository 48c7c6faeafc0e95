import ts from 'typescript';
import { type Dice, WORDS } from '../random/dice.js';
import { parse } from './module.js';

type Edit = readonly [start: number, end: number, text: string];
type Members = ts.TypeLiteralNode | ts.InterfaceDeclaration | ts.ClassDeclaration;

const replace = (node: ts.Node, text: string): Edit => [node.getStart(), node.end, text];
const insert = (at: number, text: string): Edit => [at, at, text];
const exchange = (a: ts.Node, b: ts.Node) => [replace(a, b.getText()), replace(b, a.getText())];

const isField = (it: ts.Node) => ts.isPropertySignature(it) || ts.isPropertyDeclaration(it);
const isMethod = (it: ts.Node) => ts.isMethodSignature(it) || ts.isMethodDeclaration(it);
const hasMembers = (it: ts.Node) =>
  ts.isTypeLiteralNode(it) || ts.isInterfaceDeclaration(it) || ts.isClassDeclaration(it);
const isWrapped = (it: ts.Node) => ts.getJSDocTags(it).some(({ tagName }) => tagName.text.startsWith('ToNative'));
const isNull = (it: ts.Node) => it.getText() === 'null';

/** Names that the generated code has a use for, so that a new member may displace something. */
const TELLING_NAMES = ['close', 'calls', 'events', 'value', 'readText', 'setLatest', 'findStub', 'toString'];
const NEW_TYPES = [
  'string',
  'Int',
  'boolean',
  'Date',
  'Money',
  'string[]',
  'string | null',
  'Set<Int>',
  '(() => void)',
];

/** The parts of a module that changes choose from. A choice from an empty list throws, and another change is tried. */
class Parts {
  readonly #nodes: ts.Node[] = [];

  constructor(
    readonly source: string,
    readonly dice: Dice,
  ) {
    const visit = (node: ts.Node): void => void (this.#nodes.push(node), ts.forEachChild(node, visit));
    visit(parse(source));
  }

  of<T>(items: readonly T[]): T {
    if (!items.length) throw new RangeError('There is nothing to choose from.');
    return this.dice.pick(items);
  }

  any<T extends ts.Node>(is: (node: ts.Node) => node is T, test: (node: T) => unknown = () => true): T {
    return this.of(this.#nodes.filter(is).filter(test));
  }

  /** The node, and in half of the cases also its twins, so that they stay one type. */
  withTwins<T extends ts.Node>(node: T): T[] {
    const twins = this.#nodes.filter((it) => it.kind === node.kind && it.getText() === node.getText());
    return this.dice.below(2) ? [node] : (twins as T[]);
  }

  data = () => this.any(hasMembers, (it) => !isWrapped(it));
  wrapper = () => this.any(hasMembers, isWrapped);
  union = () => this.any(ts.isUnionTypeNode, ({ types }) => !types.some(isNull));
  method = () => this.any(isMethod, ({ parent }) => isWrapped(parent));
  callable = () => (this.dice.below(3) ? this.method() : this.any(ts.isFunctionDeclaration));
  parameter = () => this.of(this.callable().parameters);
  typed = () => (this.dice.below(2) ? this.parameter() : this.any(isField));
  type = () => this.dice.pick(NEW_TYPES);

  /** Two unnamed types of one kind that differ, and of which neither holds the other. */
  rivals(): [ts.Node, ts.Node] {
    const isUnnamed = (it: ts.Node): it is ts.Node =>
      (ts.isTypeLiteralNode(it) || (ts.isUnionTypeNode(it) && !it.types.some(isNull))) &&
      !ts.isTypeAliasDeclaration(it.parent) &&
      !ts.isUnionTypeNode(it.parent);
    const a = this.any(isUnnamed);
    const isRival = (it: ts.Node) =>
      it.kind === a.kind && it.getText() !== a.getText() && (it.end < a.pos || it.pos > a.end);
    return [a, this.any(isUnnamed, isRival)];
  }

  /** A name that the node does not mention yet. */
  name(node: ts.Node, names = WORDS): string {
    return this.of(names.filter((it) => !node.getText().includes(it)));
  }

  /** Puts a member at this place among the others, or last. */
  addMember(owner: Members, text: string, place = owner.members.length): Edit {
    const next = owner.members[place];
    const isEnded = !owner.members.length || /[;}]$/.test(owner.members.at(-1)?.getText() ?? '');
    const isSignature = !ts.isClassDeclaration(owner);
    const whole = /^[^:]*\(/.test(text)
      ? `${text}${isSignature ? ';' : ' { throw 1 }'}`
      : `${isSignature ? '' : 'declare '}${text};`;
    return next ? insert(next.pos, ` ${whole}`) : insert(owner.members.end, `${isEnded ? '' : ';'} ${whole}`);
  }
}

function addField(parts: Parts, mark: '' | '?', isLast: boolean): Edit[] {
  const owner = parts.data();
  const text = `${parts.name(owner)}${mark}: ${parts.type()}`;
  const place = isLast ? undefined : parts.dice.below(owner.members.length + 1);
  return parts.withTwins(owner).map((it) => parts.addMember(it, text, place));
}

function addCase(parts: Parts): Edit[] {
  const union = parts.union();
  const model = parts.of(union.types.filter((it) => /^(\{ \w+: )?['"]/.test(it.getText()))).getText();
  const name = parts.name(union, ['unknown', 'held', 'Paid', ...WORDS.slice(0, 3)]);
  const text = model.replace(/'[^']*'|"(\\.|[^"\\])*"/, `'${name}'`);
  const place = parts.dice.below(union.types.length);
  return parts.withTwins(union).map(({ types }) => insert(types[place]?.getStart() ?? 0, `${text} | `));
}

function addParameter(parts: Parts, mark: '' | '?'): Edit[] {
  const callable = parts.callable();
  const { parameters } = callable;
  const text = `${parts.name(callable)}${mark}: ${parts.type()}`;
  const comma = parameters.length ? ', ' : '';
  return [mark ? insert(parameters.end, comma + text) : insert(parameters.pos, text + comma)];
}

/** Removes the text if it stands at this place, and else puts it there. */
function toggle({ source }: Parts, at: number, text: string): Edit[] {
  return [source.startsWith(text, at) ? [at, at + text.length, ''] : insert(at, text)];
}

function removeText(parts: Parts, pattern: RegExp): Edit[] {
  const { index, 0: text } = parts.of([...parts.source.matchAll(pattern)]);
  return [[index, index + text.length, '']];
}

type Changes = Record<string, (parts: Parts) => Edit[]>;

/** The changes that often break nothing. They come twice as often as the others, since a missed break hides here. */
const GENTLE: Changes = {
  'a new field': (parts) => addField(parts, '', false),
  'a new optional field': (parts) => addField(parts, '?', false),
  'a last optional field': (parts) => addField(parts, '?', true),
  'a new case': addCase,
  'a new optional parameter': (parts) => addParameter(parts, '?'),
  'a new member'(parts) {
    const owner = parts.wrapper();
    const name = parts.name(owner, parts.dice.pick([WORDS, TELLING_NAMES]));
    const type = parts.dice.below(2) ? parts.rivals()[0].getText() : parts.type();
    return [
      parts.addMember(
        owner,
        name + parts.dice.pick(['(): %', '(a: %): Promise<void>', ': %']).replace('%', () => type),
      ),
    ];
  },
  'a new overload'(parts) {
    const method = parts.any(isMethod, (it) => isWrapped(it.parent) && !it.typeParameters);
    const heading = (it: string) => `${method.getText().split('(')[0]}(${it}): ${method.type?.getText()};`;
    const own = method.parameters.map((it) => it.getText().replace(' = 1', '?: number'));
    const other = parts.dice.pick([[], own.slice(0, 1)]).concat(`other${parts.dice.pick(['', '?'])}: ${parts.type()}`);
    const old = 'body' in method && method.body ? [heading(own.join(', '))] : [];
    return [
      insert(
        method.pos,
        ` ${parts.dice.some([heading(other.join(', ')), ...old], old.length + 1, old.length + 1).join(' ')}`,
      ),
    ];
  },
  'a new subclass': (parts) => [
    insert(
      parts.source.length,
      parts.dice.pick([
        '/** @ToNativeClass */ export class Stall extends Outlet { order(id: string, limit = 2): Promise<Order> { throw 1 } }',
        'export class Lost extends Expired {}\n/** @ToNativeFunction @throws {Lost} */ export function lose() {}',
      ]),
    ),
  ],
  'a new interface'(parts) {
    const owner = parts.any(ts.isClassDeclaration, isWrapped);
    return [insert(parts.source.lastIndexOf('*/', owner.getStart()), '@ToNativeInterface ')];
  },
  'a doc comment': (parts) => [insert(parts.any(isField).getStart(), '/** It matters. */ ')],
};

const HARSH: Changes = {
  'a new parameter': (parts) => addParameter(parts, ''),
  'a merge'(parts) {
    const [a, b] = parts.rivals();
    return [replace(a, b.getText())];
  },
  'a swap': (parts) => exchange(...parts.rivals()),
  'a name for a type'(parts) {
    const [type] = parts.rivals();
    return [replace(type, 'Named'), insert(parts.source.length, `export type Named = ${type.getText()};\n`)];
  },
  'another order of cases'(parts) {
    const [a, b] = parts.dice.some<ts.Node>(parts.union().types, 2, 2) as [ts.Node, ts.Node];
    return exchange(a, b);
  },
  'another order of members'(parts) {
    const owner = parts.any(
      hasMembers,
      ({ members }) => members.length > 1 && /[;}]$/.test(members.at(-1)?.getText() ?? ''),
    );
    const [a, b] = parts.dice.some<ts.Node>(owner.members, 2, 2) as [ts.Node, ts.Node];
    return exchange(a, b);
  },
  'one case less'(parts) {
    const [first, second] = parts.union().types;
    return first && second ? [[first.getStart(), second.getStart(), '']] : [];
  },
  'one member less': (parts) => [replace(parts.of<ts.Node>(parts.any(hasMembers).members), '')],
  'another name'(parts) {
    const { name, parent } = parts.typed();
    return [replace(name, parts.name(parent))];
  },
  'another type': (parts) => [replace(parts.typed().type ?? parts.of([]), parts.type())],
  'optional or not'(parts) {
    const isLast = (it: ts.ParameterDeclaration) => it.parent.parameters.at(-1) === it && !it.initializer;
    const part = parts.dice.pick([() => parts.any(isField), () => parts.any(ts.isParameter, isLast), parts.method])();
    return toggle(parts, part.name.end, '?');
  },
  'nullable or not'(parts) {
    const { end } = parts.typed().type ?? parts.of([]);
    return toggle(parts, parts.source.endsWith(' | null', end) ? end - ' | null'.length : end, ' | null');
  },
  'readonly or not': (parts) =>
    toggle(parts, parts.any(ts.isPropertySignature, (it) => isWrapped(it.parent)).getStart(), 'readonly '),
  'another default'(parts) {
    const limit = parts.any(ts.isParameter, (it) => it.initializer);
    return [replace(limit, parts.dice.pick(['limit = 2', 'limit?: number', 'limit = Date.now()', 'limit: number']))];
  },
  'a relative less': (parts) => removeText(parts, / extends Shop| implements Service|@throws \{\w+\}/g),
};

/** The source with one random change, and what kind of change that is. */
export function randomChange(source: string, dice: Dice): { kind: string; source: string } {
  const parts = new Parts(source, dice);
  for (;;) {
    const [kind, change] = dice.pick(Object.entries(dice.below(3) ? GENTLE : HARSH));
    try {
      const edits = change(parts).toSorted(([a], [b]) => b - a);
      const changed = edits.reduce((text, [start, end, it]) => text.slice(0, start) + it + text.slice(end), source);
      if (changed !== source) return { kind, source: changed };
    } catch (failure) {
      if (!(failure instanceof RangeError)) throw failure;
    }
  }
}
