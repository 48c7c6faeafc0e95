import ts from 'typescript';
import type { Dice } from '../random/dice.js';

// Changes to the random module. None changes a sample, so the old program's calls still mean something in Node.

type Edit = readonly [start: number, end: number, text: string];

const replace = (node: ts.Node, text: string): Edit => [node.getStart(), node.end, text];
const insert = (at: number, text: string): Edit => [at, at, text];

/** The parts of a module that changes choose from. A choice from an empty list throws, and another change is tried. */
class Parts {
  readonly #nodes: ts.Node[] = [];

  constructor(
    source: string,
    readonly dice: Dice,
    /** No other part of the module has this name. */
    readonly fresh: string,
  ) {
    const visit = (node: ts.Node): void => void (this.#nodes.push(node), ts.forEachChild(node, visit));
    visit(ts.createSourceFile('index.ts', source, ts.ScriptTarget.Latest, true));
  }

  all<T extends ts.Node>(is: (node: ts.Node) => node is T, test: (node: T) => unknown = () => true): T[] {
    return this.#nodes.filter(is).filter(test);
  }

  any<T extends ts.Node>(is: (node: ts.Node) => node is T, test?: (node: T) => unknown): T {
    const found = this.all(is, test);
    if (!found.length) throw new RangeError('There is nothing to choose from.');
    return this.dice.pick(found);
  }

  named = (pattern: RegExp) => this.any(ts.isFunctionDeclaration, ({ name }) => pattern.test(name?.text ?? ''));
  taken = () => this.named(/^take\d/).parameters[0]?.type as ts.TypeNode;
  object = (least = 0) => this.any(ts.isTypeLiteralNode, ({ members }) => members.length >= least);
  field = () => this.any(ts.isPropertySignature, ({ parent }) => ts.isTypeLiteralNode(parent));
  union = () => this.any(ts.isUnionTypeNode, (it) => ts.findAncestor(it, ts.isTypeAliasDeclaration));
  base = () => this.any(ts.isClassDeclaration, (it) => it.getText().includes('#heard'));
  service = () => this.any(ts.isInterfaceDeclaration, (it) => it.getText().includes('heard()'));

  exchange(nodes: readonly ts.Node[]): Edit[] {
    const [a, b] = this.dice.some(nodes, 2, 2) as [ts.Node, ts.Node];
    const [first, second] = [a, b].map((it) => it.getText().replace(/;$/, '') + (ts.isTypeElement(it) ? ';' : ''));
    return [replace(a, second ?? ''), replace(b, first ?? '')];
  }

  addField(mark: '' | '?'): Edit[] {
    const { members } = this.object(1);
    return [insert(this.dice.pick(members).getStart(), `${this.fresh}${mark}: Date; `)];
  }

  addParameter(text: string): Edit[] {
    return [insert(this.named(/^(take|give|echo|exercise)\d/).parameters.end, `, ${this.fresh}${text}`)];
  }
}

type Changes = Record<string, (parts: Parts) => Edit[]>;

/** The check must accept these. Most of them move the numbers of members, fields or cases. */
const FITTING: Changes = {
  'a first function': (parts) => [
    insert(
      parts.named(/^note$/).pos,
      `\n/** @ToNativeFunction */ export function ${parts.fresh}(it: { ${parts.fresh}: Set<Date> }): void {}`,
    ),
  ],
  'a first class': (parts) => [
    insert(parts.named(/^note$/).pos, `\n/** @ToNativeClass */ export class A${parts.fresh} { run(): void {} }`),
  ],
  'a new method': (parts) => [insert(parts.base().members.pos, ` ${parts.fresh}(): Date { return new Date(0); }`)],
  'a new optional method to implement': (parts) => [insert(parts.service().members.pos, ` ${parts.fresh}?(): void;`)],
  'a new optional parameter': (parts) => parts.addParameter('?: Date'),
  'a new field of an error': (parts) => [
    insert(
      parts.any(ts.isClassDeclaration, (it) => /^export class \S+ extends globalThis/.test(it.getText())).members.pos,
      ` declare ${parts.fresh}?: Date;`,
    ),
  ],
  'another order of fields': (parts) => parts.exchange(parts.object(2).members),
  'another order of cases': (parts) => parts.exchange(parts.union().types),
  'another name of a type'(parts) {
    const { name } = parts.any(ts.isTypeAliasDeclaration);
    const uses = parts.all(ts.isTypeReferenceNode, ({ typeName }) => typeName.getText() === name.text);
    return [name, ...uses.map(({ typeName }) => typeName)].map((it) => replace(it, `Type${parts.fresh}`));
  },
  'a wider input'(parts) {
    const type = parts.taken();
    return [replace(type, `${type.getText()} | ${parts.dice.pick(['URL', 'RegExp[][]'])}`)];
  },
  'a number for an Int': (parts) => [replace(parts.named(/^give\d/).parameters[0]?.type as ts.Node, 'number')],
};

/** Whether these fit depends on where they happen. */
const DOUBTFUL: Changes = {
  'a new optional field': (parts) => parts.addField('?'),
  'a new required field': (parts) => parts.addField(''),
  'a new required parameter': (parts) => parts.addParameter(': Date'),
  'a new method to implement': (parts) => [insert(parts.service().members.pos, ` ${parts.fresh}(): void;`)],
  'a new case'(parts) {
    const text = parts.dice.pick([`'%'`, `{ tag: '%' }`, '{ %: string }']).replace('%', parts.fresh);
    return [insert(parts.dice.pick(parts.union().types).getStart(), `${text} | `)];
  },
  'one case less'(parts) {
    const [first, second] = parts.union().types;
    return first && second ? [[first.getStart(), second.getStart(), '']] : [];
  },
  'one field less': (parts) => [replace(parts.dice.pick(parts.object(2).members), '')],
  'another type of a field': (parts) => [
    replace(parts.field().type as ts.Node, parts.dice.pick(['string', 'number', 'Int', 'unknown'])),
  ],
  'optional or not'(parts) {
    const { name, questionToken } = parts.field();
    return [questionToken ? replace(questionToken, '') : insert(name.end, '?')];
  },
  'another input': (parts) => [replace(parts.taken(), parts.any(ts.isTypeAliasDeclaration).name.text)],
  'an input of any type': (parts) => [replace(parts.taken(), 'unknown')],
  'a result that may be missing': (parts) => [insert(parts.named(/^give\d/).type?.end ?? 0, ' | undefined')],
  'a function less'(parts) {
    const it = parts.named(/^(take|give|port)\d/);
    return [[it.pos, it.getStart(), '\n']];
  },
};

/**
 * A later version of the module. Every other one has only changes that must fit, and the rest have a doubtful one too.
 * Each notes things in its own words, so that a run on the old code cannot pass.
 */
export function changedModule(text: string, dice: Dice, version: number) {
  const mustFit = version % 2 === 0;
  const lists = mustFit ? [FITTING, FITTING, FITTING, FITTING] : [FITTING, DOUBTFUL];
  const changes: string[] = [];
  let source = text.replace('lines.push(text)', `lines.push('version ${version}: ' + text)`);
  while (changes.length < lists.length) {
    const [kind, change] = dice.pick(Object.entries(lists[changes.length] ?? {}));
    try {
      const edits = change(new Parts(source, dice, `fresh${changes.length}`)).toSorted(([a], [b]) => b - a);
      source = edits.reduce((it, [start, end, put]) => it.slice(0, start) + put + it.slice(end), source);
      changes.push(kind);
    } catch (failure) {
      if (!(failure instanceof RangeError)) throw failure;
    }
  }
  return { source, changes, mustFit };
}
