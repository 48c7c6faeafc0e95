import { describe, turn } from '../host/channel.js';
import { memberOf } from './codecs.js';
import { exported, exportedHandle } from '../wire/handles.js';
import { served } from '../api/module.js';
import type { ParameterSchema } from '../api/schema.js';
import { sendFailure, startCall } from './incoming.js';
import { replyWith } from './results.js';

const CALLED: readonly unknown[] = ['method', 'property', 'function'];
const SCALARS: readonly unknown[] = ['string', 'boolean', 'int', 'number'];

/**
 * A function that does what a `CALL` of the member does, or the `START` of an async one; or nothing, unless each
 * argument is one slot. It reads no message, which without a JIT makes a `CALL` ten times faster.
 * Only a name from the schema gets into its code, as JSON.
 */
export function shortCut(member: number): unknown {
  const signature = memberOf(member);
  const { kind, name, owner, optional, parameters, returns, result, tellsOmitted, action } = signature.schema;
  const isAsync = returns === 'promise';
  if ((returns !== 'value' && !isAsync) || !CALLED.includes(kind) || optional || tellsOmitted || action)
    return undefined;
  if (!parameters.every((it) => isScalar(it) || (isAsync && it === 'signal'))) return undefined;

  const names = ['target', ...parameters.flatMap((it, index) => (it === 'signal' ? [] : `a${index}`))].join();
  const values = parameters.map((it, index) =>
    typeof it === 'string' ? 'job.signal' : `${it.type === 'number' ? '+' : ''}a${index}`,
  );
  const callee = kind === 'function' ? 'self' : `self[${JSON.stringify(name)}]`;
  const call = kind === 'property' ? callee : `${callee}(${values.join()})`;
  const findSelf = `var self = ${owner === undefined ? '(handles.get(target) || handle(target)).value' : 'owner'};`;
  const reply = result === 'void' ? 'undefined' : `(${signature.result.isSlot ?? false}) ? x : reply(signature, x)`;
  const settle = served.watches ? 'if (turn.settle) turn.settle();' : '';
  // The bundler adds this to each `catch` that it can see. quickjs/memory-watch.ts says why.
  const caught = 'globalThis.koruMemory?.caught(thrown);';
  const code = isAsync
    ? `(id, isDetached, demand, capacity, overflow, member, ${names}) {
        try { ${findSelf} start(id, signature, isDetached, (job) => ${call}); ${settle} } catch (thrown) { ${caught} fail(id, thrown); }
      }`
    : `(${names}) {
        try { ${findSelf} try { var x = ${call}; } finally { ${settle} } return ${reply}; }
        catch (thrown) { ${caught} return describe(thrown); }
      }`;
  const create = new Function(
    'handles, handle, owner, signature, reply, describe, start, fail, turn',
    `'use strict'; return function ${code}`,
  );
  const self = served.exports[owner ?? -1];
  return create(exported, exportedHandle, self, signature, replyWith, describe, startCall, sendFailure, turn);
}

function isScalar(parameter: ParameterSchema): boolean {
  return typeof parameter !== 'string' && SCALARS.includes(parameter.type);
}
