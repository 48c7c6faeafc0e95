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
  /^(public|private) ((?:\w+ )?(?:class|interface|object)) ?([^\s<(]*)(?:<(.*?)>)?(?: @\w+)?( \w+)?(?: constructor)?(.*?)(?: \{)?$/;
const MEMBER =
  /^(?:@\w+ )?(?:public|override) (?:open |suspend )*(fun|val|var|constructor) ?(?:<(.*?)> )?(?:([^\s(:]+(?:<.*?>)?)\.)?([^\s(:.]*)(.*)$/;

/** Whether Koru has put this parameter after those of the source. */
function isAdded({ name, type, hasDefault }: Parameter, _: number, all: readonly Parameter[]): boolean {
  return hasDefault && (/^KoruEngine$|Nullable>$/.test(type) || (name === 'message' && all.at(-1)?.name === 'stack'));
}

interface Member {
  readonly kind: string;
  readonly name: string;
  readonly generics: readonly string[];
  /** That of an extension. */
  readonly receiver: string | undefined;
  readonly parameters: Parameter[] | undefined;
  readonly type: string | undefined;
  readonly hasBody: boolean;
}

interface Owner {
  readonly source: Declaration;
  readonly kind: string;
  readonly isPublic: boolean;
  /** With the names of the classes around it. */
  readonly path: string;
  readonly generics: readonly string[];
  readonly supertypes: readonly string[];
  /** Those of its primary constructor. */
  readonly parameters: Parameter[] | undefined;
  readonly members: readonly Member[];
}

const any = (type: string) => `koruAny<${type}>()`;
const angled = (list: readonly string[]) => (list.length ? `<${list.join()}>` : '');
const namesIn = (generics = '') => generics.match(/\w+(?=,|$)/g) ?? [];

/**
 * A program that uses every public name of this code.
 * @param isGiven Whether an app creates or implements the type of this name outside its tests.
 */
export function kotlinProgram(code: string, isGiven: (name: string) => boolean): Line[] {
  const declarations = declarationsIn(code.replace(/@(kotlin\.)?UnsafeVariance /g, ''));
  const owners = ownersIn(declarations, '', new Map());
  const lines = [
    ...aliasesIn(declarations, ''),
    ...owners.flatMap(({ source, path, isPublic }) => (isPublic ? aliasesIn(source.children, `${path}.`) : [])),
    ...usesOf(membersIn(declarations, new Map()), undefined, 'app'),
    ...owners.flatMap((it) => (it.isPublic ? linesOf(it, owners, isGiven) : [])),
  ];
  return [
    { use: 'app', text: 'private fun <T> koruAny(): T = TODO()' },
    ...lines.map(({ use, text }, index) => ({ use, text: text.replace('koruUse', `koruUse${index}`) })),
  ];
}

/** @param prefix The path of the class that has them, such as a union whose cases have former names. */
function aliasesIn(declarations: readonly Declaration[], prefix: string): Line[] {
  return declarations.flatMap(({ text }): Line[] => {
    const [, alias, target = ''] = /^public typealias (.+) = (.+)$/.exec(text) ?? [];
    const generics = namesIn(/<(.*)>/.exec(target)?.[1]);
    const body = `val it: ${prefix}${alias} = ${any(prefix + target)}`;
    return alias ? [{ use: 'app', text: inFunction(generics, body) }] : [];
  });
}

function inFunction(generics: readonly string[], body: string): string {
  return `private suspend fun ${angled(generics)} koruUse() { ${body} }`;
}

/** The paths of the nested classes that are in scope, by their names. */
type Scope = ReadonlyMap<string, string>;

function qualified(text: string, scope: Scope): string {
  return text.replace(/(?<![.\w`])[A-Z]\w*(?![\w`]|: )/g, (name) => scope.get(name) ?? name);
}

function ownersIn(declarations: readonly Declaration[], prefix: string, outer: Scope): Owner[] {
  return declarations.flatMap((source) => {
    const [, access, kind, name, generics, visibility = '', after = ''] = TYPE.exec(source.text) ?? [];
    if (!kind) return [];
    const path = prefix + (kind === 'companion object' ? 'Companion' : name);
    const nested = source.children.flatMap(({ text }) => TYPE.exec(text)?.[3] ?? []);
    const scope = new Map([...outer, ...nested.map((it) => [it, `${path}.${it}`] as const)]);
    const { parameters, rest } = parametersAt(qualified(after, scope));
    const owner = {
      ...{ source, kind, path, isPublic: access === 'public', generics: namesIn(generics) },
      parameters: /internal|private/.test(visibility) ? undefined : parameters,
      supertypes: split(/^ : (.*)/.exec(rest)?.[1] ?? '', ',').flatMap((it) => it.replace(/\(.*/, '') || []),
      members: membersIn(source.children, scope),
    };
    return [owner, ...ownersIn(source.children, `${path}.`, scope)];
  });
}

function membersIn(declarations: readonly Declaration[], scope: Scope): Member[] {
  return declarations.flatMap(({ text, marks }) => {
    const [, kind, generics, receiver, name = '', after = ''] = MEMBER.exec(text) ?? [];
    // `@SinceKotlin` hides the forms that are only for Java.
    if (!kind || marks.includes('SinceKotlin') || name.startsWith('koru')) return [];
    const { parameters, rest } = parametersAt(qualified(after, scope));
    const [heading = '', body] = split(rest, ' = ');
    const type = /^: (.*?)( get\(\)| \{)?$/.exec(kind === 'constructor' ? '' : heading)?.[1];
    const own = parameters?.filter((it) => it.name !== 'koruWithNull');
    return { kind, name, generics: namesIn(generics), receiver, parameters: own, type, hasBody: body !== undefined };
  });
}

function linesOf(owner: Owner, owners: readonly Owner[], isGiven: (name: string) => boolean): Line[] {
  const { kind, path, generics, supertypes, parameters } = owner;
  const self = any(path + angled(generics));
  const isFake = path.startsWith('Fake');
  const isValue = kind.startsWith('data') || parameters !== undefined;
  const creation = isValue && !isGiven(path.split('.')[0] ?? '') ? 'constructions' : 'app';
  const fields = (parameters ?? []).filter(({ modifiers }) => modifiers.includes('val'));
  const own = fields.filter(({ name }) => !/^null(s|Fields)$/.test(name));
  const entries = owner.source.children.flatMap(({ text }) => /^([^\s(]+)\(.*\),$/.exec(text)?.[1] ?? []);
  const subtypes = owners.filter((it) =>
    it.supertypes.some((type) => type.replace(/<.*/, '').replace(/^api\d+\./, '') === path),
  );
  const branches =
    kind === 'enum class'
      ? entries.map((it) => `${path}.${it}`)
      : subtypes.map((it) => (it.isPublic ? `is ${it.path}${angled(it.generics.map(() => '*'))}` : 'else'));
  const isChoice = kind === 'sealed interface' || (kind === 'enum class' && entries.length > 0);
  const sorted = branches.toSorted((a, b) => Number(a === 'else') - Number(b === 'else'));
  const texts: [Line['use'], string | false][] = [
    ...supertypes.map((it): [Line['use'], string | false] => [
      'app',
      !it.startsWith('Koru') && `val it: ${it} = ${self}`,
    ]),
    ...fields.map(({ name, type }): [Line['use'], string] => ['app', `val it: ${type} = ${self}.${name}`]),
    ['app', isChoice && `when (${self}) { ${sorted.map((it) => `${it} -> {};`).join(' ')} }`],
    ['app', kind === 'data class' && `${self}.copy(${fields.map(({ name, type }) => `${name} = ${any(type)}`)})`],
    ['patterns', kind === 'data class' && `val (${own.map(({ type }, at) => `value${at}: ${type}`)}) = ${self}`],
    [creation, kind === 'data object' && `val it: ${path} = ${path}`],
  ];
  const primary =
    parameters && kind !== 'enum class'
      ? membersIn([{ text: 'public constructor()', marks: '', children: [] }], new Map())
      : [];
  const members = [...primary.map((it) => ({ ...it, parameters })), ...owner.members];
  const lines = [
    ...texts.flatMap(([use, text]) => (text ? { use, text: inFunction(generics, text) } : [])),
    ...usesOf(
      isFake ? members.filter((it) => it.name.includes('Stub') && it.kind === 'val') : members,
      owner,
      creation,
    ),
  ];
  const use = isGiven(path) ? 'app' : 'implementations';
  if (kind === 'interface') lines.push({ use, text: implementationOf(owner, owners) });
  return isFake ? lines.map(({ text }) => ({ use: 'stubs', text })) : lines;
}

/** Reads and sets each property, and calls everything else in each way that Kotlin has. */
function usesOf(members: readonly Member[], owner: Owner | undefined, creation: Line['use']): Line[] {
  return members.flatMap((member): Line[] => {
    const { kind, name, parameters, type, receiver = owner && owner.path + angled(owner.generics) } = member;
    const generics = [...(owner?.generics ?? []), ...member.generics];
    const callee = kind === 'constructor' ? receiver : receiver ? `${any(receiver)}.${name}` : name;
    const line = (use: Line['use'], call: string, more = ''): Line => ({
      use: kind === 'constructor' && use === 'app' ? creation : use,
      text: inFunction(generics, `val it${type ? `: ${type}` : ''} = ${callee}${call}${more}`),
    });
    if (!parameters) return [line('app', '', kind === 'var' ? `; ${callee} = ${any(type ?? '')}` : '')];

    const isVararg = ({ modifiers }: Parameter) => modifiers.includes('vararg');
    const byName = (list: Parameter[]) =>
      `(${list.flatMap((it) => (isVararg(it) ? [] : `${it.name} = ${any(it.type)}`))})`;
    const byPlace = (list: Parameter[]) => `(${list.map((it) => any(it.type))})`;
    const added = parameters.findIndex(isAdded);
    const own = added < 0 ? parameters : parameters.slice(0, added);
    const overloads = members.flatMap((it) => (it.name === name && it.parameters ? [it.parameters] : []));
    const [, taken] = /^\(?(?:suspend )?(\(.*\) -> .*)/.exec(parameters.at(-1)?.type ?? '') ?? [];
    const lambda =
      taken && `{ ${parametersAt(taken).parameters?.map(({ type }, at) => `value${at}: ${type}`)} -> TODO() }`;
    const isAlone = overloads.length === 1 && !parameters.some(isVararg);
    return [
      line('app', byName(parameters)),
      ...(isAlone ? [line('app', byPlace(own))] : []),
      ...(added >= 0 && !parameters.some(isVararg) ? [line('positions', byPlace(parameters))] : []),
      ...(mayShorten(parameters, overloads) ? [line('app', byName(parameters.filter((it) => !it.hasDefault)))] : []),
      ...(lambda && isAlone ? [line('app', `${byPlace(parameters.slice(0, -1))} ${lambda}`)] : []),
    ];
  });
}

/** A class with the members of the interface's fake, less those for which the interface has a body. */
function implementationOf({ path, members }: Owner, owners: readonly Owner[]): string {
  const fake = owners.find((it) => it.path.startsWith('Fake') && it.supertypes[0] === path);
  const needed = (fake?.source.children ?? []).filter((it) => {
    const [own] = it.text.startsWith('override') ? membersIn([it], new Map()) : [];
    const keyOf = ({ name, parameters }: Member) => name + parameters?.map(({ type }) => type);
    return own && !members.some((other) => other.hasBody && keyOf(other) === keyOf(own));
  });
  return `private class koruUse : ${path} { ${needed.map(({ text }) => `${split(text, ' = ')[0]} = TODO();`).join(' ')} }`;
}
