import type { Parameter, Signature, ValueParameter } from './api.js';

export function valueParameters({ parameters }: Pick<Signature, 'parameters'>): readonly ValueParameter[] {
  return parameters.filter((parameter) => parameter.kind === 'value');
}

export function carriesSignal(parameter: Parameter): boolean {
  return parameter.kind !== 'value' || parameter.takesSignal !== undefined;
}

/**
 * A TypeScript wrapper can tell overloads apart only by how many arguments it got. For each such count, from 0,
 * this gives the overloads that accept it.
 */
export function overloadsByArgumentCount<T extends Pick<Signature, 'parameters'>>(signatures: readonly T[]): T[][] {
  const most = Math.max(...signatures.map((signature) => valueParameters(signature).length));
  return Array.from({ length: most + 1 }, (_, count) =>
    signatures.filter((signature) => {
      const parameters = valueParameters(signature);
      const required = parameters.filter(({ optional, rest }) => !optional && !rest).length;
      return count >= required && (count <= parameters.length || parameters.some(({ rest }) => rest));
    }),
  );
}
