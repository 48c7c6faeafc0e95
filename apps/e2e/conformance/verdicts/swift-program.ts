import {
  type Declaration,
  declarationsIn,
  type Line,
  mayShorten,
  type Parameter,
  parametersAt,
  split,
} from './declarations.js';

const TYPE =
  /^(public )?(?:final |indirect )?(struct|enum|class|protocol|extension) ([^\s<:]+)(?:<(.*?)>)?(?:: (.*?))?(?: where .*)? \{\}?$/;
const MEMBER =
  /^(?:@\w+ )?(public )?(?:private\(set\) |override |convenience )*(static )?(func|var|let|init\??|case) ?([^\s(:]*)(.*)$/;

interface Member {
  readonly source: Declaration;
  readonly kind: string;
  readonly name: string;
  readonly isStatic: boolean;
  readonly isRequirement: boolean;
  readonly parameters: Parameter[] | undefined;
  /** That of its value or result. */
  readonly type: string | undefined;
}

/** A type, with all its extensions. */
interface Owner {
  kind?: string;
  generics: string[];
  readonly supertypes: string[];
  readonly members: Member[];
}

const any = (type: string) => `(koruAny() as ${type.replace(/^@escaping /, '')})`;

/**
 * A program that uses every public name of this code.
 * @param isGiven Whether an app creates or implements the type of this name outside its tests.
 */
export function swiftProgram(code: string, isGiven: (name: string) => boolean): Line[] {
  const declarations = declarationsIn(code);
  const owners = ownersIn(declarations);
  const aliases = declarations.flatMap(({ text }) => {
    const [, alias, target] = /^public typealias (.+) = (.+)$/.exec(text.replace(/<.*?>/g, '')) ?? [];
    const list = owners
      .get(target ?? '')
      ?.generics.map(() => 'Int')
      .join();
    return alias ? `let _: ${alias}${list && `<${list}>`} = ${any(`${target}${list && `<${list}>`}`)}` : [];
  });
  const outside = [
    ...aliases.map((text): Line => ({ use: 'app', text })),
    ...usesOf(membersIn(declarations), '', 'app'),
  ];
  const lines = [
    ...outside.map((it) => ({ ...it, text: `func koruUse() async throws { ${it.text} }` })),
    ...[...owners].flatMap(([name, owner]) => (owner.kind ? linesOf(name, owner, owners, isGiven) : [])),
  ];
  return [
    { use: 'app', text: 'import Foundation; func koruAny<T>() -> T { fatalError() }' },
    ...lines.map(({ use, text }, index) => ({ use, text: text.replace('koruUse', `koruUse${index}`) })),
  ];
}

function ownersIn(declarations: readonly Declaration[]): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const { text, children } of declarations) {
    const [, isPublic, kind, declared, generics, supertypes] = TYPE.exec(text) ?? [];
    // What a subclass declares again, a class has through a protocol of Koru's.
    const name = declared?.replace(/^Koru(\w+)Members$/, '$1');
    if (!name || (name !== declared && kind !== 'extension')) continue;
    const owner = owners.get(name) ?? { generics: [], supertypes: [], members: [] };
    if (isPublic) Object.assign(owner, { kind, generics: generics?.match(/\w+(?=:)/g) ?? [] });
    owner.supertypes.push(...(supertypes?.split(', ') ?? []));
    owner.members.push(...membersIn(children, kind === 'protocol'));
    owners.set(name, owner);
  }
  return owners;
}

function membersIn(declarations: readonly Declaration[], isRequirement = false): Member[] {
  return declarations.flatMap((source) => {
    const [, isPublic, isStatic, kind = '', name = '', after = ''] = MEMBER.exec(source.text) ?? [];
    if (!kind || name === '==' || !(isPublic || isRequirement || kind === 'case')) return [];
    const { parameters: all, rest } = parametersAt(after);
    const parameters = all?.filter((it) => it.name !== '_' && !it.name.startsWith('koru'));
    const [, type] = /^(?::|(?: async)?(?: throws)? ->) (.*?)(?: \{.*| = .*)?$/.exec(rest) ?? [];
    return { source, kind, name, isStatic: Boolean(isStatic), isRequirement, parameters, type };
  });
}

function linesOf(
  name: string,
  owner: Owner,
  owners: ReadonlyMap<string, Owner>,
  isGiven: (name: string) => boolean,
): Line[] {
  const isFake = name.startsWith('Fake');
  const isValue = owner.kind !== 'class' || owner.supertypes.some((it) => /Error|Failure/.test(it));
  const creation = isValue && !isGiven(name) ? 'constructions' : 'app';
  const conformances = owner.supertypes.flatMap((it) => {
    if (/^(String|Int|Double)$/.test(it)) return `let _: ${it} = ${any(name)}.rawValue`;
    const supertype = it.replace('KoruReflected', 'Hashable');
    return /^Koru|Sendable/.test(supertype) ? [] : `func check<K: ${supertype}>(_: K.Type) {}; check(Self.self)`;
  });
  const members = withInherited(owner, owners).filter(
    (it) => !it.name.includes('koru') && (!isFake || it.kind === 'let'),
  );
  const inside = [
    ...conformances.map((text): Line => ({ use: 'app', text })),
    ...usesOf(members, name, creation),
    ...casesOf(name, members),
  ];
  const conditions = owner.generics.map((it) => `${it}: Hashable & Codable`).join(', ');
  const head = `extension ${name}${conditions && ` where ${conditions}`}`;
  const lines = inside.map(({ use, text }): Line => ({
    use: isFake ? 'stubs' : use,
    text: `${head} { static func koruUse() async throws { ${text} } }`,
  }));
  const [protocol = ''] = owner.supertypes;
  const use = isGiven(protocol) ? 'app' : 'implementations';
  return isFake ? [...lines, { use, text: implementationOf(protocol, owner, owners) }] : lines;
}

/** With the instance members of its base classes that it does not declare again. */
function withInherited(owner: Owner, owners: ReadonlyMap<string, Owner>): Member[] {
  const base = owners.get(owner.supertypes[0] ?? '');
  const isInherited = ({ name, isStatic }: Member) =>
    !isStatic && name && !owner.members.some((it) => it.name === name);
  return [...owner.members, ...(base?.kind === 'class' ? withInherited(base, owners).filter(isInherited) : [])];
}

/** Reads each property, and calls everything else with all its arguments and with as few as it takes. */
function usesOf(members: readonly Member[], owner: string, creation: Line['use']): Line[] {
  return members.flatMap(({ kind, name, isStatic, parameters, type }) => {
    const creates = kind === 'case' || kind.startsWith('init');
    const receiver = owner && `${creates || isStatic ? owner : `(koruAny() as Self)`}.`;
    const overloads = members.flatMap((it) => (it.name === name && it.parameters ? [it.parameters] : []));
    const isShortened = parameters && mayShorten(parameters, overloads);
    return [parameters, ...(isShortened ? [parameters.filter((it) => !it.hasDefault)] : [])].map((list): Line => {
      const values = list?.map((it) => labelOf(it) + any(it.type));
      const value = `try await ${receiver}${name || 'init'}${values ? `(${values.join(', ')})` : ''}`;
      const unwrapped = type?.endsWith('?') && !type.startsWith('@') ? `; if let _ = ${value} {}` : '';
      return { use: creates ? creation : 'app', text: `let _${type ? `: ${type}` : ''} = ${value}${unwrapped}` };
    });
  });
}

function labelOf({ name, modifiers }: Parameter): string {
  const label = modifiers.trim() || name;
  return label && label !== '_' ? `${label}: ` : '';
}

function casesOf(owner: string, members: readonly Member[]): Line[] {
  const cases = members.filter(({ kind }) => kind === 'case');
  const patterns = cases.flatMap(({ name, parameters = [] }): Line[] => {
    const bound = parameters.map((_, index) => `value${index}`);
    const reads = parameters.map(({ type }, index) => `let _: ${type} = value${index}`).join('; ');
    const whole: Line = { use: 'patterns', text: `if case let .${name}(${bound}) = ${any(owner)} { ${reads} }` };
    return [{ use: 'app', text: `if case .${name} = ${any(owner)} {}` }, ...(bound.length ? [whole] : [])];
  });
  const text = `switch ${any(owner)} { ${cases.map(({ name }) => `case .${name}: break;`).join(' ')} }`;
  const use = cases.some(({ name }) => name === 'unknown') ? 'switches' : 'app';
  return cases.length ? [...patterns, { use, text }] : [];
}

/** A type with the members of the protocol's fake, less those for which a protocol has a default. */
function implementationOf(protocol: string, fake: Owner, owners: ReadonlyMap<string, Owner>): string {
  const headingOf = ({ source }: Member) => split(source.text, ' {')[0] ?? '';
  const defaultsOf = (name: string): string[] => {
    const { members = [], supertypes = [] } = owners.get(name) ?? {};
    return [...members.filter((it) => !it.isRequirement).map(headingOf), ...supertypes.flatMap(defaultsOf)];
  };
  const defaults = defaultsOf(protocol);
  const needed = fake.members.filter(
    (it) => ['func', 'var'].includes(it.kind) && it.name !== 'koruEvent' && !defaults.includes(headingOf(it)),
  );
  const definitions = needed.map((it) => `${it.source.marks}${headingOf(it)} { fatalError() };`);
  return `struct koruUse: ${protocol} { ${definitions.join(' ')} }`;
}
