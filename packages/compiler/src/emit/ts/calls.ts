import type { LaunchOptions, Result, Signature } from '../../model/api.js';
import { carriesSignal, overloadsByArgumentCount, valueParameters } from '../../model/overloads.js';
import { NameScope } from '../../model/words.js';
import type { Imports } from './imports.js';
import { parameterName } from './names.js';

export const WRAPPER_CLASSES = { promise: 'SuspendWrapper', stream: 'FlowWrapper', state: 'StateFlowWrapper' } as const;

/** What a generated body reads or calls. */
export interface Target extends Pick<LaunchOptions, 'freeze'> {
  readonly expression: string;
  /** Its `this`. */
  readonly receiver: string;
  readonly scopeProvider: string;
  readonly optional: boolean;
}

export function propertyBody(imports: Imports, result: Result, target: Target): string {
  return wrap(imports, result, target, '', target.expression);
}

/** Otherwise the signatures are declared as overloads, over a body that takes anything. */
export function isCalledDirectly(signatures: readonly Signature[]): boolean {
  return signatures.length === 1 && !signatures[0]?.unchecked;
}

/** What a method or a function returns. Unless it is called directly, its parameter is `...args`. */
export function callBody(imports: Imports, signatures: readonly Signature[], target: Target): string {
  const [first] = signatures as [Signature];
  const { expression, receiver, optional } = target;
  const names = isCalledDirectly(signatures) ? valueParameters(first).map(({ name }) => parameterName(name)) : [];
  const usesJob = signatures.some(({ parameters }) => parameters.some(carriesSignal));
  const job = usesJob ? new NameScope(names).claim('job', 'ownJob') : '';
  const call = isCalledDirectly(signatures)
    ? `${expression}${optional ? '?.' : ''}(${argumentList(first, job, (index) => names[index] ?? '')})`
    : `${optional ? `${expression} && ` : ''}${imports.global('Reflect')}.apply(${expression}, ${receiver}, ${job ? overloadArguments(signatures, job) : 'args'})`;
  return wrap(imports, first.result, target, job, call);
}

function wrap(
  imports: Imports,
  { kind, asserted }: Result,
  { scopeProvider, freeze }: Target,
  job: string,
  expression: string,
): string {
  if (kind === 'value') return freeze ? `${imports.runtimeValue('freeze')}(${expression})` : expression;
  const options = freeze ? ', { freeze: true }' : '';
  const body = asserted ? `(${expression}) as never` : expression;
  return `new ${imports.runtimeValue(WRAPPER_CLASSES[kind])}(${scopeProvider}, (${job}) => ${body}${options})`;
}

function argumentList(
  { parameters }: Signature,
  job: string,
  given: (index: number, use: 'value' | 'rest' | 'options') => string,
): string {
  const signal = `signal: ${job}.signal`;
  let index = 0;
  return parameters
    .map((parameter) => {
      if (parameter.kind !== 'value') return parameter.kind === 'signal' ? `${job}.signal` : `{ ${signal} }`;
      if (!parameter.takesSignal) return parameter.rest ? `...${given(index++, 'rest')}` : given(index++, 'value');
      const options = given(index++, 'options');
      return `${parameter.takesSignal === 'ifGiven' ? `${options} && ` : ''}{ ...${options}, ${signal} }`;
    })
    .join(', ');
}

/** The number of arguments says which overload is meant, and so where its signal goes. */
function overloadArguments(signatures: readonly Signature[], job: string): string {
  const given = (index: number, use: string) =>
    use === 'rest' ? `args.slice(${index})` : use === 'options' ? `(args[${index}] as object)` : `args[${index}]`;
  const choices = overloadsByArgumentCount(signatures).flatMap((group, count) => {
    const [longest] = [...group].sort((a, b) => b.parameters.length - a.parameters.length);
    if (!longest) return [];
    return { count, list: longest.parameters.some(carriesSignal) ? `[${argumentList(longest, job, given)}]` : 'args' };
  });
  return choices
    .filter(({ list }, index) => list !== choices[index + 1]?.list)
    .map(({ count, list }, index, all) => (index === all.length - 1 ? list : `args.length <= ${count} ? ${list} : `))
    .join('');
}
