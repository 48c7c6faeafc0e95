import { describe } from '../channel.js';
import { exportedHandle } from '../handles.js';
import { served } from '../module.js';
import type { ParameterSchema } from '../schema.js';
import { memberOf } from './members.js';
import { replyWith } from './results.js';

const SCALARS: readonly unknown[] = ['string', 'boolean', 'int', 'number'];

/**
 * A function that does what a `CALL` of the member does, given the target and the arguments; or nothing, unless each
 * argument is one slot. It allocates nothing, which without a JIT makes it ten times faster.
 * Only a name from the schema gets into its code, as JSON.
 */
export function shortCut(member: number): unknown {
  const signature = memberOf(member);
  const { kind, name, owner, optional, parameters, returns, result } = signature.schema;
  if (returns !== 'value' || kind === 'constructor' || optional || !parameters.every(isScalar)) return undefined;

  const names = parameters.map((_, index) => `a${index}`);
  const values = parameters.map((it, index) => `${typeof it !== 'string' && it.type === 'number' ? '+' : ''}a${index}`);
  const receiver = owner === undefined ? 'handle(target).value' : 'owner';
  const callee = kind === 'function' ? receiver : `${receiver}[${JSON.stringify(name)}]`;
  const reply = result === 'void' ? 'undefined' : `(${signature.result.isSlot ?? false}) ? x : reply(signature, x)`;
  const create = new Function(
    'handle, owner, signature, reply, describe',
    `'use strict';
    return function (${['target', ...names].join()}) {
      try {
        var x = ${callee}${kind === 'property' ? '' : `(${values.join()})`};
        return ${reply};
      } catch (thrown) {
        return describe(thrown);
      }
    }`,
  );
  return create(exportedHandle, served.exports[owner ?? -1], signature, replyWith, describe);
}

function isScalar(parameter: ParameterSchema): boolean {
  return typeof parameter !== 'string' && SCALARS.includes(parameter.type);
}
