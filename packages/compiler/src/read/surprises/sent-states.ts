import type { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Context } from '../context.js';
import type { States } from '../native/found/states.js';
import { withoutNil } from '../types/type-facts.js';

/** A copy of a state has no actions, and only the state's own store can put them back. */
export function checkSentStates(context: Context, states: States, signature: ts.Signature, subject: string): void {
  for (const parameter of signature.parameters) {
    const { valueDeclaration: node, name } = parameter;
    const [action] = states.actionsOf(withoutNil(context.checker, context.checker.getTypeOfSymbol(parameter)));
    if (!action || !node || !context.hasSource(node)) continue;
    const message = `${subject} takes the state of a store as ${name}. A state from Swift or Kotlin lacks its actions, such as ${action.property.name}. Call those on the store, or take only the fields that you need.`;
    context.nativeReport.warning(Code.SurprisingForm, node, message, 'state');
  }
}
