import { type Call, type Family, type Method, type Parameter, type Plan, SAMPLES } from './plan.js';

const quote = (text: string) => JSON.stringify(text);

/** Each function is wrapped under its own name. Names from the plan never start with two dollars. */
const COMMON = `
const $$lines: string[] = [];

/** @ToNativeFunction note */
export function note(text: string): void { $$lines.push(text); }

/** @ToNativeFunction noteError */
export function noteError(error: globalThis.Error, isBase: boolean, isSub: boolean): void {
  note([$$show(error), error.message, isBase, isSub].join());
}

/** @ToNativeFunction transcript */
export function transcript(): string {
  return JSON.stringify($$lines).replace(/[^ -~]/g, (it) => '\\\\u' + it.charCodeAt(0).toString(16).padStart(4, '0'));
}

/** @ToNativeInterface */
export interface Port<T> { pass(item: T): T }

/** Named as what the fakes use. */
export interface Error { reason: string }

/** @ToNativeInterface */
export interface Reporter { report(error: Error): Promise<Error> }`;

/** The module that both Node and the hosts run. Each notes what it sees, and `transcript` gives those notes. */
export function moduleText(plan: Plan, showPath: string): string {
  const heading = `import type { Int } from '@koru/runtime';\nimport { show as $$show } from ${quote(showPath)};`;
  const parts = [...plan.types.map(typeFunctions), ...plan.families.map((it, index) => familyText(plan, it, index))];
  return [heading, ...plan.declarations, COMMON, ...parts].join('\n\n');
}

/** The arguments of a call in TypeScript, which leaves out those at the end that are not given. */
export function argumentsOf({ method, overload, samples }: Call): string {
  const list = (method.overloads[overload] ?? []).flatMap(({ type, form }, index) => {
    const given = (samples[index] ?? []).map((sample) => `give${type}(${sample})`);
    return given.length || form === 'rest' ? given : ['undefined'];
  });
  while (list.at(-1) === 'undefined') list.pop();
  return list.join(', ');
}

/** A statement that makes the call, and notes what comes of it. */
export function callText(call: Call, receiver: string, { names }: Family): string {
  const { name, gives, result } = call.method;
  const made = `${receiver}[${quote(name)}](${argumentsOf(call)})`;
  const taken =
    gives === 'stream'
      ? `for await (const $$item of ${made}) take${result}($$item);`
      : `take${result}(${gives === 'promise' ? 'await ' : ''}${made});`;
  const noted = `noteError($$thrown as globalThis.Error, $$thrown instanceof ${names.error}, $$thrown instanceof ${names.subError});`;
  return `try { ${taken} } catch ($$thrown) { ${noted} }`;
}

function typeFunctions({ text, samples }: Plan['types'][number], index: number): string {
  return `/** @ToNativeFunction give${index} */
export function give${index}(sample: Int): ${text} {
  const samples: (${text})[] = [${samples.join(', ')}];
  return samples[sample] as ${text};
}

/** @ToNativeFunction take${index} */
export function take${index}(value: ${text}): void { note($$show(value)); }

/** @ToNativeFunction echo${index} */
export function echo${index}(echo: (value: ${text}) => ${text}, port: Port<${text}>): void {
  for (let sample = 0; sample < ${SAMPLES}; sample++) take${index}(port.pass(echo(give${index}(sample))));
}

/** @ToNativeFunction port${index} */
export function port${index}(): Port<${text}> { return { pass: (item) => item }; }`;
}

function familyText(plan: Plan, family: Family, index: number): string {
  const { service, base, sub, error, subError } = family.names;
  const textOf = (type: number) => plan.types[type]?.text;
  const [first, second, third] = family.errorFields.map(
    ({ name, type }) => `${name}: ${textOf(type)} = give${type}(1);`,
  );
  const list = (parameters: readonly Parameter[], which?: 0 | 1) =>
    parameters
      .map(({ name, type, form, defaults }) => {
        if (form === 'rest') return `...${name}: (${textOf(type)})[]`;
        if (defaults && which !== undefined) return `${name}: ${textOf(type)} = ${defaults[which]}`;
        return `${name}${form === 'optional' ? '?' : ''}: ${textOf(type)}`;
      })
      .join(', ');
  const resultOf = ({ gives, result }: Method) =>
    ({ value: '%', promise: 'Promise<%>', stream: 'AsyncIterable<%>' })[gives].replace('%', () => `${textOf(result)}`);
  const signatures = (method: Method) =>
    method.overloads.map(
      (it) => `/** @throws {${error}} */\n  ${quote(method.name)}(${list(it)}): ${resultOf(method)};`,
    );

  const definition = (method: Method, which: 0 | 1) => {
    const [only = [], other] = method.overloads;
    const values = other ? '$$all' : `[${only.map(({ name }) => name)}]`;
    const pick = `give${method.result}(this.$$hear(${quote(`${which} ${method.name}`)}, ${values}))`;
    const [modifier, body] = {
      value: ['', `return ${pick};`],
      promise: ['async ', `await null; return ${pick};`],
      stream: ['async *', `yield give${method.result}(0); yield ${pick};`],
    }[method.gives];
    const heading = `${modifier}${quote(method.name)}(${other ? '...$$all: unknown[]' : list(only, which)})`;
    return [...(other ? signatures(method) : []), `${heading}: ${resultOf(method)} { ${body} }`].join('\n  ');
  };
  const maker = (name: string, type: string) => `/** @ToNativeFunction ${name}${index} */
export function ${name}${index}(isSub: boolean): ${type} { return (isSub ? new ${sub}() : new ${base}()) as ${type}; }`;

  return `export class ${error} extends globalThis.Error { ${first} ${second} }
export class ${subError} extends ${error} { ${third} }

/** @ToNativeInterface */
export interface ${service} {
  /** @throws {${subError}} */
  heard(): string;
  ${family.methods.flatMap(signatures).join('\n  ')}
}

/** @ToNativeClass */
export class ${base} implements ${service} {
  #heard = '';
  heard(): string { return this.#heard; }

  /** What a call gives or throws depends on all that it got. */
  protected $$hear(name: string, values: unknown[]): Int {
    this.#heard = name + $$show(values);
    const outcome = this.#heard.length % ${SAMPLES + 2};
    if (outcome >= ${SAMPLES}) throw new (outcome > ${SAMPLES} ? ${subError} : ${error})('thrown by ' + name);
    return outcome;
  }
  ${family.methods.map((it) => definition(it, 0)).join('\n  ')}
}

/** @ToNativeClass */
export class ${sub} extends ${base} {
  ${family.methods.flatMap((it) => (it.isOverridden ? definition(it, 1) : [])).join('\n  ')}
}

${[maker('service', service), maker('base', base), maker('sub', sub)].join('\n\n')}

/** @ToNativeFunction exercise${index} */
export async function exercise${index}(service: ${service}): Promise<void> {
  ${family.calls.map((it) => `${callText(it, 'service', family)}\n  note(service.heard());`).join('\n  ')}
}`;
}
